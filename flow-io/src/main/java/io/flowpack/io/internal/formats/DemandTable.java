package io.flowpack.io.internal.formats;

import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.model.DemandTraits;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Reads demands from a table: a row for each, perhaps with a column for each period, or else a
 * square.
 */
final class DemandTable {
  private static final String COLUMN = "column";

  private final Headings headings;
  private final List<String> names;
  private final DemandList demands;
  private final int source;
  private final int target;

  /** One column, or one for each period. */
  private final int[] amounts;

  /** The columns that together name a row's period. */
  private final int[] period;

  private final int unit;

  private DemandTable(Headings headings, InputOptions options) throws InputException {
    this.headings = headings;
    names = headings.row().cells();
    demands = new DemandList(headings.body().place());
    demands.uses.found(COLUMN, names);
    source = used(headings.column(Role.SOURCE), "source");
    target = used(headings.column(Role.TARGET), "target");
    unit = used(headings.columnIfAny(Role.UNIT), "unit");
    int[] wide = periodColumns(headings);
    amounts = wide.length > 0 ? wide : new int[] {headings.column(Role.DEMAND)};
    Arrays.stream(amounts)
        .forEach(column -> used(column, amounts.length > 1 ? "demand in one period" : "demand"));
    period =
        Role.PERIOD.matches(names).stream()
            .filter(name -> !options.firstRules())
            .mapToInt(names::indexOf)
            .sorted()
            .map(column -> used(column, "period"))
            .toArray();
    demands.namesZones = Names.key(names.get(source)).contains("zone");
    demands.origin =
        amounts.length > 1
            ? "a column for each period"
            : "the column " + Place.quote(names.get(amounts[0]));
  }

  private int used(int column, String use) {
    if (column >= 0) {
      demands.uses.use(COLUMN, names.get(column), use);
    }
    return column;
  }

  static DemandList read(Document document, InputOptions options, Predicate<String> isNode)
      throws InputException {
    return read(
        document.table(
            options.demandsSheet(), DemandTable::holdsDemands, "demands", "--demands-sheet"),
        options,
        isNode);
  }

  static DemandList read(Table table, InputOptions options, Predicate<String> isNode)
      throws InputException {
    Optional<Headings> list = Headings.find(table, Role.SOURCE, Role.TARGET);
    Optional<DemandSquare> square =
        list.isPresent() && table.rows().size() > list.get().row().size() + Headings.MOST_TITLE_ROWS
            ? Optional.empty()
            : DemandSquare.find(table, isNode);
    if (list.isPresent() && square.filter(DemandSquare::isWhole).isEmpty()) {
      return new DemandTable(list.get(), options).readRows(options, isNode);
    }
    return square
        .orElseThrow(
            () ->
                table
                    .place()
                    .error(
                        table.rows().isEmpty() ? 0 : table.rows().get(0).line(),
                        "demands need a heading row such as source,target,demand, or else a square"
                            + " with the same nodes along its top and its side"))
        .read(options);
  }

  /** A bandwidth column could be either; then the name of the sheet decides. */
  static boolean holdsDemands(Table sheet) {
    Optional<Headings> list = Headings.find(sheet, Role.SOURCE, Role.TARGET);
    return list.filter(
                headings ->
                    (headings.has(Role.DEMAND) || periodColumns(headings).length > 0)
                        && (!headings.has(Role.CAPACITY)
                            || sheet
                                .caption()
                                .matches("(?is).*(demand|traffic|forecast|matrix|flow).*")))
            .isPresent()
        || DemandSquare.find(sheet, name -> false)
            .filter(square -> list.isEmpty() || square.isWhole())
            .isPresent();
  }

  /**
   * Finds headings such as 2027, "demand 2027", 08:00 or Jan, unless one column plainly holds the
   * demand.
   */
  private static int[] periodColumns(Headings headings) {
    List<String> names = headings.row().cells();
    if (Role.DEMAND.matches(names).size() == 1) {
      return new int[0];
    }
    return IntStream.range(0, names.size())
        .filter(
            column ->
                !Role.SOURCE.isUsual(names.get(column))
                    && !Role.TARGET.isUsual(names.get(column))
                    && names
                        .get(column)
                        .matches(
                            "(?i)(?!.*(cap|cost|node)).*\\d.*|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|mon|tue|wed|thu|fri|sat|sun)(|uary|ruary|ch|il|e|y|ust|tember|ober|ember|day|sday|nesday|rsday|urday)"))
        .toArray();
  }

  private DemandList readRows(InputOptions options, Predicate<String> isNode)
      throws InputException {
    DemandColumns more = new DemandColumns(headings, demands.uses);
    NumberReader numbers =
        headings
            .body()
            .numbers(
                column -> Ints.contains(amounts, column) || more.isDecimal(column),
                options.decimalMark());
    String heading = names.get(amounts[0]);
    if (Arrays.stream(amounts)
        .anyMatch(column -> !Rates.ofHeading(names.get(column)).equals(Rates.ofHeading(heading)))) {
      throw demands.place.error(
          headings.row().line(),
          "the columns of the periods name different units; give them one, or put the units in the"
              + " cells");
    }
    AmountColumn column =
        new AmountColumn(
            numbers, "demand", options.demandUnit(), heading, Rates.inText(headings.title()));
    headings.readRows(
        new int[] {source, target},
        isNode,
        row -> {
          DemandTraits traits = more.traits(row, numbers);
          String when = period(row);
          for (int amount : amounts) {
            boolean wide = amounts.length > 1;
            double value =
                wide && DemandSquare.meansNone(row.get(amount))
                    ? 0
                    : column.read(row.get(amount), row.get(unit), row.line());
            demands.add(
                row.line(),
                headings.name(row, source),
                headings.name(row, target),
                value,
                wide ? (when + " " + Rates.withoutUnit(names.get(amount))).strip() : when,
                traits);
          }
        });
    demands.unit = column.finish();
    return demands;
  }

  private String period(Row row) throws InputException {
    String name = "";
    for (int column : period) {
      name = name.isEmpty() ? headings.name(row, column) : name + " " + headings.name(row, column);
    }
    return name;
  }
}
