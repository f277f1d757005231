package io.flowpack.io.read;

import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.text.Document;
import io.flowpack.io.internal.text.NumberReader;
import io.flowpack.io.internal.text.Place;
import io.flowpack.io.internal.text.Rates;
import io.flowpack.io.internal.text.Row;
import io.flowpack.io.internal.text.Table;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads demands from a table: a row for each, or a square of origins by destinations. */
final class DemandTable {
  private static final Set<String> NO_DEMAND = Set.of("", "-", "0");

  private DemandTable() {}

  static DemandList read(Document document, InputOptions options) throws InputException {
    Table table =
        document.table(options.demandsSheet(), DemandTable::holdsDemands, "--demands-sheet");
    Optional<Headings> square = findSquare(table);
    Optional<Headings> list = Headings.find(table, Role.SOURCE, Role.TARGET);
    if (list.isPresent() && square.isEmpty()) {
      return readList(list.get(), options);
    }
    return readSquare(
        square
            .or(
                () ->
                    Headings.find(
                        table,
                        row ->
                            row.size() > 2 && (row.get(0).isEmpty() || namesOrigins(table, row))))
            .orElseThrow(
                () ->
                    table
                        .place()
                        .error(
                            table.rows().isEmpty() ? 0 : table.rows().get(0).line(),
                            "demands need a heading row such as source,target,demand, or else a"
                                + " square with the same nodes along its top and its side")),
        options);
  }

  /** A bandwidth column could be either; then the name of the sheet decides. */
  static boolean holdsDemands(Table sheet) {
    return findSquare(sheet).isPresent()
        || Headings.find(sheet, Role.SOURCE, Role.TARGET, Role.DEMAND)
            .filter(
                headings ->
                    !headings.has(Role.CAPACITY)
                        || sheet.place().name().matches("(?is).*\\[[^\\[]*(demand|traffic)[^\\[]*"))
            .isPresent();
  }

  private static DemandList readList(Headings headings, InputOptions options)
      throws InputException {
    int source = headings.column(Role.SOURCE);
    int target = headings.column(Role.TARGET);
    int amount = headings.column(Role.DEMAND);
    String heading = headings.row().get(amount);
    NumberReader.Amounts amounts =
        headings
            .body()
            .numbers(column -> column == amount, options.decimalMark())
            .amounts("demand", Rates.ofHeading(heading));
    DemandList demands = new DemandList(headings.body().place());
    for (Row row : headings.rows()) {
      demands.add(
          row.line(),
          headings.name(row, source),
          headings.name(row, target),
          amounts.read(row.get(amount), row.line()));
    }
    demands.unit = amounts.finish();
    demands.origin = "the column " + Place.quote(heading);
    return demands;
  }

  private static Optional<Headings> findSquare(Table table) {
    return Headings.find(table, row -> row.size() > 2)
        .filter(
            headings ->
                headings.body().rows().size() == headings.row().size() - 1
                    && headings.body().rows().stream()
                        .map(row -> row.get(0))
                        .collect(Collectors.toSet())
                        .equals(Set.copyOf(destinations(headings.row()))));
  }

  /** Whether a row looks like the top of a square, though the square may be faulty. */
  private static boolean namesOrigins(Table table, Row top) {
    Set<String> origins =
        table.rows().stream()
            .filter(row -> row.line() > top.line())
            .map(row -> row.get(0))
            .collect(Collectors.toSet());
    return origins.containsAll(destinations(top).subList(0, 2));
  }

  private static List<String> destinations(Row top) {
    return top.cells().subList(1, top.size());
  }

  /** An empty cell or a dash is no demand, but every row must be there. */
  private static DemandList readSquare(Headings headings, InputOptions options)
      throws InputException {
    Row top = headings.row();
    Place place = headings.body().place();
    Set<String> unseen = new LinkedHashSet<>(destinations(top));
    if (unseen.size() < top.size() - 1) {
      throw place.error(top.line(), "a destination is named twice");
    }
    NumberReader.Amounts amounts =
        headings
            .body()
            .numbers(column -> column > 0, options.decimalMark())
            .amounts("demand", Rates.ofHeading(top.get(0)));
    DemandList demands = new DemandList(place);
    for (Row row : headings.rows()) {
      if (!unseen.remove(row.get(0))) {
        throw place.error(
            row.line(),
            "the origin "
                + Place.quote(row.get(0))
                + " is repeated, or is not among the destinations");
      }
      for (int column = 1; column < row.size(); column++) {
        if (!NO_DEMAND.contains(row.get(column))) {
          demands.add(
              row.line(),
              row.get(0),
              headings.name(top, column),
              amounts.read(row.get(column), row.line()));
        }
      }
    }
    if (!unseen.isEmpty()) {
      throw place.error(
          top.line(),
          "the destination "
              + Place.quote(unseen.iterator().next())
              + " has no row; the file may be cut off");
    }
    demands.unit = amounts.finish();
    demands.origin = "a square with origins as rows";
    return demands;
  }
}
