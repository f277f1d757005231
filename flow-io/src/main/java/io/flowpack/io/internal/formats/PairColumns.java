package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.ASSUME;
import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Doubts;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.LeftOutColumn;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.RowPeriods;
import io.flowpack.io.internal.draft.Summaries;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.model.DemandTraits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Demands as monitoring systems export them: a row for each time, and a column for each pair, such
 * as "A -> B".
 */
final class PairColumns {
  private static final Pattern ARROW = Pattern.compile("\\h*+(?<![<=-])(?:-{1,2}>|=>|→|>)\\h*+");

  /** These also occur within names, so they count only between two nodes. */
  private static final Pattern SEPARATOR =
      Pattern.compile("(?i)[ _-]to[ _-]|\\h*[-–_/:|,.]{1,2}\\h*");

  private static final int LONGEST_HEADING = 200;

  private final Headings headings;

  /** The source and the target, by column. */
  private final NavigableMap<Integer, List<String>> pairs;

  private PairColumns(Headings headings, NavigableMap<Integer, List<String>> pairs) {
    this.headings = headings;
    this.pairs = pairs;
  }

  static Optional<PairColumns> find(Table table, Roles roles, Predicate<String> isNode) {
    return HeadingSearch.find(
            table,
            roles,
            row ->
                2 * pairsIn(row, roles, isNode).size() >= row.size() - 1
                    && !pairsIn(row, roles, isNode).isEmpty())
        .map(headings -> new PairColumns(headings, pairsIn(headings.row(), roles, isNode)));
  }

  /** Returns a list whose pairs stand in one column, with that split into a source and a target. */
  static Table withPairsSplit(Table table, Predicate<String> isNode) {
    Predicate<String> isPair =
        cell ->
            cell.length() <= LONGEST_HEADING
                && !isNode.test(cell)
                && ends(cell, isNode).filter(ends -> ends.stream().allMatch(isNode)).isPresent();
    int first =
        Iterables.indexOf(
            Iterables.limit(table.rows(), Headings.MOST_TITLE_ROWS),
            row -> row.cells().stream().anyMatch(isPair));
    if (first < 1 || table.rows().get(first).cells().stream().noneMatch(LeftOutColumn::isAmount)) {
      return table;
    }
    int column = Iterables.indexOf(table.rows().get(first).cells(), isPair::test);
    Row headings = table.rows().get(first - 1);
    return table.with(
        Lists.transform(
            table.rows(),
            row -> {
              List<String> cells = new ArrayList<>(row.cells());
              if (row.line() >= headings.line() && column < row.size()) {
                String pair = cells.remove(column);
                cells.addAll(
                    column,
                    pair.equals(headings.get(column))
                        ? List.of("source", "target")
                        : ends(pair, isNode).orElse(List.of(pair, "")));
              }
              return Row.trimmed(row.line(), cells);
            }));
  }

  private static NavigableMap<Integer, List<String>> pairsIn(
      Row row, Roles roles, Predicate<String> isNode) {
    NavigableMap<Integer, List<String>> pairs = new TreeMap<>();
    for (int column = 0; column < row.size(); column++) {
      String heading = row.get(column);
      Optional<List<String>> ends =
          heading.length() > LONGEST_HEADING || roles.isIgnored(heading) || isNode.test(heading)
              ? Optional.empty()
              : ends(
                  Rates.ofHeading(heading).isPresent() ? Rates.withoutUnit(heading) : heading,
                  isNode);
      // A square's corner may say "from -> to".
      if (ends.isPresent() && (column > 0 || ends.get().stream().allMatch(isNode))) {
        pairs.put(column, ends.get());
      }
    }
    return pairs;
  }

  private static Optional<List<String>> ends(String heading, Predicate<String> isNode) {
    List<String> byArrow = Splitter.on(ARROW).omitEmptyStrings().splitToList(heading);
    if (byArrow.size() == 2) {
      return Optional.of(byArrow);
    }
    List<List<String>> splits =
        SEPARATOR
            .matcher(heading)
            .results()
            .map(
                found ->
                    List.of(heading.substring(0, found.start()), heading.substring(found.end())))
            .filter(ends -> ends.stream().allMatch(isNode))
            .toList();
    return splits.size() == 1 ? Optional.of(splits.get(0)) : Optional.empty();
  }

  DemandList read(Settings options) throws InputException {
    DemandList demands = new DemandList(headings.body().place(), headings.uses());
    demands.origin = "a column for each pair";

    int[] columns = Ints.toArray(pairs.keySet());
    List<Integer> times = timeColumns();
    times.forEach(column -> headings.use(column, "period"));
    pairs.keySet().forEach(column -> headings.use(column, "demand of one pair"));
    AmountsByHeading values =
        new AmountsByHeading(
            headings,
            columns,
            headings.body().numbers(pairs::containsKey, options.find(DECIMAL)),
            options);
    Doubts doubts = Doubts.aboutDemands(headings, /* isWide= */ true);
    RowPeriods periods =
        new RowPeriods(
            headings,
            times,
            pairs.keySet(),
            row ->
                Arrays.stream(columns)
                    .filter(column -> !DemandList.isMissing(row.get(column)))
                    .toArray());
    ListMultimap<String, Row> rowsByPeriod =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    headings.readRows(
        new int[0],
        name -> false,
        row -> periods.ofSample(row).ifPresent(when -> rowsByPeriod.put(when, row)));
    for (String when : rowsByPeriod.keySet()) {
      // In this layout, every release has left out a total, also where no other period is.
      if (Summaries.meansTotal(when)) {
        demands.uses.leftOut("the summary " + Place.quote(when));
        continue;
      }
      rowsByPeriod.get(when).forEach(row -> doubts.add(row.line(), headings.cellsOf(row), when));
      for (int i = 0; i < columns.length; i++) {
        List<String> ends = requireNonNull(pairs.get(columns[i]));
        for (Row row : samples(when, rowsByPeriod.get(when), columns[i])) {
          String cell = row.get(columns[i]);
          demands.add(
              row.line(),
              ends.get(0),
              ends.get(1),
              demands.noteIfMissing(cell, row.line(), when)
                  ? 0
                  : values.read(i, cell, "", row.line()),
              when,
              DemandTraits.NONE);
        }
      }
    }
    values.finish(demands);
    doubts.raise();

    return demands;
  }

  /** Pairs that are polled in turn leave each row of a period blank but for one. */
  private List<Row> samples(String period, List<Row> rows, int column) throws InputException {
    List<Row> filled = rows.stream().filter(row -> !DemandList.isMissing(row.get(column))).toList();
    if (filled.size() > 1 && !headings.roles().options.has(ASSUME, Assumption.SEPARATE_ROWS)) {
      throw headings
          .body()
          .place()
          .error(
              filled.get(1).line(),
              period.isEmpty()
                  ? "this is a second row of demands, but no column names the periods"
                  : "the period "
                      + Place.quote(period)
                      + " is repeated; --column period=HEADING,HEADING names it by several"
                      + " columns");
    }
    return filled.isEmpty() ? rows.subList(0, 1) : filled;
  }

  /** Those that are named so; or else the first that is filled in, and is no pair's. */
  private List<Integer> timeColumns() {
    List<String> names = headings.names();

    List<Integer> named =
        headings.roles().matches(Role.PERIOD, names).stream().map(names::indexOf).sorted().toList();
    return named.isEmpty()
        ? headings.namesInUse().stream()
            .map(names::indexOf)
            .filter(column -> !pairs.containsKey(column))
            .limit(1)
            .toList()
        : named;
  }
}
