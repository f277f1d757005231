package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;

import com.google.common.collect.Iterables;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Summaries;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.io.internal.values.Times;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.DemandTraits;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Several squares in one table, below or beside one another. Each is a period, which its title or
 * its corner names.
 */
final class StackedSquares {
  private final Table table;
  private final Roles roles;
  private final Predicate<String> isNode;

  /** The rows that hold the destinations of each square. */
  private final int[] tops;

  private StackedSquares(Table table, Roles roles, Predicate<String> isNode, int[] tops) {
    this.table = table;
    this.roles = roles;
    this.isNode = isNode;
    this.tops = tops;
  }

  /**
   * Finds two or more. A row of destinations has no node in its corner, which tells it from one of
   * numbers.
   */
  static Optional<StackedSquares> find(Table sheet, Roles roles, Predicate<String> isNode) {
    Table table = SquaresSideBySide.stacked(sheet, isNode);
    List<Row> rows = table.rows();
    int side =
        rows.stream()
            .mapToInt(row -> Iterables.indexOf(row.cells(), cell -> !cell.isEmpty()))
            .min()
            .orElse(0);
    int[] tops =
        IntStream.range(0, rows.size())
            .filter(
                i -> {
                  Row row = rows.get(i);
                  if (isNode.test(row.get(side))
                      || Summaries.meansTotal(row.get(side))
                      || row.size() < side + 3) {
                    return false;
                  }
                  List<String> nodes =
                      row.cells().stream().skip(side + 1L).takeWhile(isNode).toList();
                  return nodes.size() > 1
                      && Set.copyOf(nodes).size() == nodes.size()
                      && i + 1 < rows.size()
                      && isNode.test(rows.get(i + 1).get(side));
                })
            .toArray();
    return tops.length > 1 && hasOnlyTitlesAbove(rows, tops[0])
        ? Optional.of(new StackedSquares(table, roles, isNode, tops))
        : Optional.empty();
  }

  /**
   * Where nodes are numbers, the rows of a list can look like tops, but its headings come first.
   */
  private static boolean hasOnlyTitlesAbove(List<Row> rows, int top) {
    return rows.subList(0, top).stream()
        .allMatch(row -> row.filled().size() < Math.max(3, rows.get(top).filled().size()));
  }

  DemandList read(Settings options) throws InputException {
    DemandList all = new DemandList(table.place());
    Set<String> sides = new LinkedHashSet<>();
    List<String> periods = new ArrayList<>();
    for (int i = 0; i < tops.length; i++) {
      int start = i == 0 ? 0 : firstTitleRow(i);
      Table own =
          table.with(
              table
                  .rows()
                  .subList(
                      start, i + 1 < tops.length ? firstTitleRow(i + 1) : table.rows().size()));
      DemandSquare square = new DemandSquare(Headings.at(own, tops[i] - start, roles), isNode);
      String name = name(tops[i] > start ? table.rows().get(tops[i] - 1) : null, square.corner());
      periods.add(
          name.isEmpty() || periods.contains(name) ? (name + " #" + (i + 1)).strip() : name);
      addTo(all, square.read(options), periods.get(i));
      sides.add(square.sideNoun() + "s");
    }
    all.origin =
        Figures.count(tops.length, "square") + " with " + String.join(" or ", sides) + " as rows";
    if (!options.has(COMBINE)
        && !options.has(PERIOD)
        && !periods.stream()
            .allMatch(name -> name.matches("[^#]*\\d[^#]*") || Times.isCalendarWord(name))) {
      table
          .place()
          .doubt(
              table.rows().get(tops[1]).line(),
              "another square begins here, and the squares ("
                  + Roles.listed(periods)
                  + ") may hold at once; --combine sum carries all at once",
              Assumption.PERIODS);
    }
    return all;
  }

  private int firstTitleRow(int square) {
    int start = tops[square];
    while (start - 1 > tops[square - 1] + 1 && isTitle(table.rows().get(start - 1))) {
      start--;
    }
    return start;
  }

  private boolean isTitle(Row row) {
    List<String> filled = row.filled();
    return filled.size() == 1 && !isNode.test(filled.get(0));
  }

  private static String name(@Nullable Row title, String corner) {
    String text =
        title == null || Times.isTime(corner) ? corner : String.join(" ", title.cells()).strip();
    return Rates.ofHeading(text).isPresent() ? Rates.withoutUnit(text) : text;
  }

  /** A square that names no unit takes that of the first. */
  private static void addTo(DemandList all, DemandList square, String period)
      throws InputException {
    if (all.unit.isEmpty() && square.unit.isPresent() && all.size() > 0) {
      throw all.place.error(
          0,
          "the square "
              + Place.quote(period)
              + " names a unit, but the first does not; --demand-unit gives all of them one");
    }
    all.unit = all.unit.isPresent() ? all.unit : square.unit;
    double factor =
        square.unit.isPresent() ? square.unit.getAsDouble() / all.unit.orElseThrow() : 1;
    for (int i = 0; i < square.size(); i++) {
      all.add(
          square.line(i),
          square.names().get(square.source(i)),
          square.names().get(square.target(i)),
          factor * square.amount(i),
          period,
          DemandTraits.NONE);
    }
    // The titles have a use here.
    square.uses.unusedBy(Set.of()).stream()
        .filter(part -> !part.endsWith("above the headings"))
        .forEach(all.uses::leftOut);
  }
}
