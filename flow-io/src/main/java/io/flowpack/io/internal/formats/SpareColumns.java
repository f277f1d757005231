package io.flowpack.io.internal.formats;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Ints;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.LeftOutColumn;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The columns of a list that have no use yet, and what a first look at their cells shows. */
final class SpareColumns {
  /** The rows by which a column's kind is judged. */
  private static final int SAMPLE_ROWS = 2_000;

  /**
   * Times are periods if the pairs have, on average, a row at this share of them; else they date
   * single rows.
   */
  private static final double LEAST_COVERAGE = 0.5;

  private final Headings headings;
  private final List<String> names;

  private final int[] ends;
  private final Predicate<String> isNode;
  private final Supplier<List<Row>> sample =
      Suppliers.memoize(() -> rows().limit(SAMPLE_ROWS).toList());

  SpareColumns(Headings headings, int[] ends, Predicate<String> isNode) {
    this.headings = headings;

    this.ends = ends;
    this.isNode = isNode;
    names = headings.names();
  }

  private Stream<Row> rows() {
    return headings.data(ends, isNode);
  }

  private List<String> filled(int column) {
    return sample.get().stream()
        .map(row -> row.get(column))
        .filter(cell -> !NameLists.meansNothing(cell))
        .toList();
  }

  boolean holdsAmounts(int column) {
    return holds(column, LeftOutColumn::isAmount);
  }

  /** One bad cell among numbers is an error, and does not make its column one of text. */
  boolean mayHoldAmounts(int column) {
    List<String> cells = filled(column);
    return cells.isEmpty()
        || cells.stream().anyMatch(LeftOutColumn::isAmount)
        || cells.stream().anyMatch(cell -> cell.startsWith("#"));
  }

  boolean holdsPercentages(int column) {
    return holds(column, cell -> cell.endsWith("%"));
  }

  boolean holdsTimes(int column) {
    return holds(column, Times::isTime);
  }

  private boolean holds(int column, Predicate<String> kind) {
    List<String> cells = filled(column);
    return !cells.isEmpty() && cells.stream().distinct().allMatch(kind);
  }

  boolean pairsRepeat() {
    return distinct(Ints.asList(ends)) < rows().count();
  }

  private long distinct(List<Integer> columns) {
    return rows().map(row -> columns.stream().map(row::get).toList()).distinct().count();
  }

  /** Returns the columns of times that, with those already known, tell the rows of a pair apart. */
  List<Integer> withTimes(List<Integer> known) {
    List<Integer> times = new ArrayList<>(known);
    List<Integer> pair = Ints.asList(ends);
    for (int column : headings.spareColumns().toArray()) {
      if (!known.contains(column)
          && !LeftOutColumn.isHarmless(names.get(column))
          && sample.get().stream().noneMatch(row -> row.get(column).isEmpty())
          && holds(
              column,
              cell ->
                  Times.isTime(cell)
                      || (Character.isLetter(cell.charAt(0)) && Times.isCalendarWord(cell)))) {
        List<Integer> more = ImmutableList.<Integer>builder().addAll(times).add(column).build();
        long cells = distinct(ImmutableList.copyOf(Iterables.concat(pair, more)));
        long pairs = distinct(pair);
        if (cells > distinct(ImmutableList.copyOf(Iterables.concat(pair, times)))
            && (cells >= LEAST_COVERAGE * pairs * distinct(more) || namesATime(column))) {
          times.add(column);
          doubtUnlessPlain(column, pairs > 1 && cells == pairs * distinct(more));
        }
      }
    }
    return times.stream().sorted().toList();
  }

  private boolean namesATime(int column) {
    return names.get(column).matches("(?i)(time|date|period|interval|start|sample).*|ts|.*stamp");
  }

  private void doubtUnlessPlain(int column, boolean everyPairAtEveryTime) {
    String name = names.get(column);
    if (!everyPairAtEveryTime && !namesATime(column)) {
      Row first = sample.get().get(0);
      headings
          .body()
          .place()
          .doubt(
              first.line(),
              "the column "
                  + Place.quote(name)
                  + " holds times such as "
                  + Place.quote(first.get(column))
                  + ", which may be periods; "
                  + Roles.choosing(Role.PERIOD, name)
                  + " reads them so, and "
                  + Roles.ignoring(name)
                  + " carries all rows at once");
    }
  }
}
