package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;
import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;
import static io.flowpack.io.internal.options.ReadingOptions.DEMANDS_SHEET;
import static io.flowpack.io.internal.options.ReadingOptions.FIRST_RULES;

import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Doubts;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.KnownNetwork;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.RowPeriods;
import io.flowpack.io.internal.draft.StatusColumns;
import io.flowpack.io.internal.options.Combination;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.DemandTraits;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Reads demands from a table: a list with a row for each, times down and pairs across, or squares.
 */
final class DemandTable {

  private final Headings headings;
  private final List<String> names;
  private final Roles roles;
  private final Settings options;
  private final DemandList demands;
  private final int source;
  private final int target;
  private final int unit;
  private final StatusColumns status;
  private final DemandColumns more;
  private final AmountColumns amounts;

  /** The columns that together name a row's period. */
  private final List<Integer> period;

  private int outOfService;

  private DemandTable(Headings headings, Settings options, KnownNetwork network)
      throws InputException {
    this.headings = headings;
    this.options = options;
    names = headings.names();
    roles = headings.roles();
    demands = new DemandList(headings.body().place(), headings.uses());

    source = headings.use(Role.SOURCE);
    target = headings.use(Role.TARGET);
    unit = headings.use(Role.UNIT);
    status = StatusColumns.of(headings, new int[] {source, target}, /* ofDemands= */ true);
    status.names.forEach(name -> headings.use(names.indexOf(name), "whether it is in service"));
    more = new DemandColumns(headings, demands, network.latencyUnit());
    SpareColumns spare = new SpareColumns(headings, new int[] {source, target}, network.isNode());
    amounts = new AmountColumns(headings, spare);
    Arrays.stream(amounts.columns)
        .forEach(column -> headings.use(column, isWide() ? "demand in one period" : "demand"));
    List<Integer> named =
        roles.matches(Role.PERIOD, names).stream()
            .map(names::indexOf)
            .filter(column -> !Ints.contains(amounts.columns, column))
            .toList();
    period = options.has(FIRST_RULES) ? List.of() : spare.withTimes(named);
    period.forEach(column -> headings.use(column, "period"));
    demands.namesZones = Names.key(names.get(source)).matches(".*(zone|taz).*");
    demands.origin =
        isWide()
            ? "a column for each period"
            : (amounts.columns.length == 1 ? "the column " : "the columns ")
                + Roles.listed(Arrays.stream(amounts.columns).mapToObj(names::get).toList());
  }

  private boolean isWide() {
    return !amounts.periods.get(0).isEmpty();
  }

  static DemandList read(Document document, Settings options, KnownNetwork network)
      throws InputException {
    Roles roles = Roles.of(options);
    return read(
        document.table(
            options.find(DEMANDS_SHEET),
            sheet -> holdsDemands(sheet, roles),
            "demands",
            "--demands-sheet"),
        options,
        network);
  }

  static DemandList read(Table sheet, Settings options, KnownNetwork network)
      throws InputException {
    Roles roles = Roles.of(options);
    Optional<Headings> list = HeadingSearch.find(sheet, roles, Role.SOURCE, Role.TARGET);
    if (list.isPresent()) {
      return read(sheet, list, options, network);
    }
    Table split = PairColumns.withPairsSplit(sheet, network.isNode());
    return read(
        split, HeadingSearch.find(split, roles, Role.SOURCE, Role.TARGET), options, network);
  }

  private static DemandList read(
      Table table, Optional<Headings> list, Settings options, KnownNetwork network)
      throws InputException {
    Roles roles = Roles.of(options);
    boolean mayBeSquare =
        list.isEmpty() || table.rows().size() <= list.get().row().size() + Headings.MOST_TITLE_ROWS;
    Optional<StackedSquares> stack =
        mayBeSquare ? StackedSquares.find(table, roles, network.isNode()) : Optional.empty();
    if (stack.isPresent()) {
      return stack.get().read(options);
    }
    Optional<DemandSquare> square =
        mayBeSquare ? DemandSquare.find(table, roles, network.isNode()) : Optional.empty();
    boolean whole =
        square
            .filter(found -> found.isWhole() && list.filter(found::isUnder).isEmpty())
            .isPresent();
    if (list.isPresent() && !whole) {
      return new DemandTable(list.get(), options, network).readRows(network.isNode());
    }
    Optional<PairColumns> pairs =
        whole ? Optional.empty() : PairColumns.find(table, roles, network.isNode());
    if (pairs.isPresent()) {
      return pairs.get().read(options);
    }
    return square
        .orElseThrow(
            () ->
                HeadingSearch.missing(
                    table,
                    roles,
                    "demands need a heading row such as source,target,demand, or else a square with"
                        + " the same nodes along its top and its side",
                    Role.SOURCE,
                    Role.TARGET,
                    Role.DEMAND))
        .read(options);
  }

  /** A bandwidth column could be either; then the name of the sheet decides. */
  static boolean holdsDemands(Table sheet, Roles roles) {
    Optional<Headings> list = HeadingSearch.find(sheet, roles, Role.SOURCE, Role.TARGET);
    return list.filter(
                headings ->
                    (headings.has(Role.DEMAND)
                            || headings.has(Role.PERIODS)
                            || headings.row().cells().stream()
                                .anyMatch(AmountColumns::suggestsAPeriod))
                        && (!headings.has(Role.CAPACITY)
                            || sheet
                                .caption()
                                .matches("(?is).*(demand|traffic|forecast|matrix|flow).*")))
            .isPresent()
        || DemandSquare.find(sheet, roles, name -> false)
            .filter(square -> list.isEmpty() || square.isWhole())
            .isPresent()
        || (list.isEmpty() && PairColumns.find(sheet, roles, name -> false).isPresent());
  }

  private DemandList readRows(Predicate<String> isNode) throws InputException {
    NumberReader numbers =
        headings
            .body()
            .numbers(
                column -> Ints.contains(amounts.columns, column) || more.isDecimal(column),
                options.find(DECIMAL));
    AmountsByHeading values = new AmountsByHeading(headings, amounts.columns, numbers, options);
    Doubts doubts = Doubts.aboutDemands(headings, isWide());
    demands.expect(headings.body().rows().size());
    RowPeriods periods =
        RowPeriods.ofList(headings, period, Ints.asList(amounts.columns), source, target);
    headings.readRows(
        new int[] {source, target},
        isNode,
        row -> {
          Optional<String> found = periods.ofSample(row);
          if (found.isEmpty()) {
            return;
          }
          String when = found.get();
          UnaryOperator<String> cells = headings.cellsOf(row);
          if (status.inService(row.line(), cells)) {
            int first = demands.size();
            readRow(row, when, values, more.traits(row, numbers));
            more.addTunnel(row, first);
            if (doubts.needRows()) {
              doubts.add(row.line(), cells, List.of(row.get(source), row.get(target), when));
            }
          } else {
            outOfService++;
          }
        });
    values.finish(demands);
    doubts.raise();
    demands.uses.leftOut(outOfService, "demand", "out of service");
    doubtIfTablesOverlap();
    return demands;
  }

  private void readRow(Row row, String when, AmountsByHeading values, DemandTraits traits)
      throws InputException {
    for (int i = 0; i < amounts.columns.length; i++) {
      String cell = row.get(amounts.columns[i]);
      String name = isWide() ? (when + " " + amounts.periods.get(i)).strip() : when;
      // In a forecast, a blank is a demand that does not exist yet.
      boolean none =
          (amounts.columns.length > 1 && DemandSquare.meansNone(cell))
              || ((isWide() || !period.isEmpty()) && demands.noteIfMissing(cell, row.line(), name));
      demands.add(
          row.line(),
          headings.name(row, source),
          headings.name(row, target),
          none ? 0 : values.read(i, cell, row.get(unit), row.line()),
          name,
          traits);
    }
  }

  private void doubtIfTablesOverlap() {
    Map<List<Integer>, Integer> lines = new HashMap<>();
    for (int i = 0;
        headings.areRepeated() && !options.has(COMBINE, Combination.SUM) && i < demands.size();
        i++) {
      Integer earlier =
          lines.putIfAbsent(
              List.of(demands.source(i), demands.target(i), demands.period(i)), demands.line(i));
      if (earlier != null && earlier != demands.line(i)) {
        demands.place.doubt(
            demands.line(i),
            "the headings come twice, and this pair is also on line "
                + earlier
                + ", so the tables may be for two periods; --combine sum carries all rows at once,"
                + " and a file for each makes a series");
        return;
      }
    }
  }
}
