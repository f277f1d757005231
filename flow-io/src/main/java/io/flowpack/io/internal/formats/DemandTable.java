package io.flowpack.io.internal.formats;

import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Rates;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import java.util.Optional;

/** Reads demands from a table: a row for each, or a square of origins by destinations. */
public final class DemandTable {

  private DemandTable() {}

  public static DemandList read(Document document, InputOptions options) throws InputException {
    Table table =
        document.table(options.demandsSheet(), DemandTable::holdsDemands, "--demands-sheet");
    Optional<Headings> square = DemandSquare.find(table);
    Optional<Headings> list = Headings.find(table, Role.SOURCE, Role.TARGET);
    if (list.isPresent() && square.isEmpty()) {
      return readList(list.get(), options);
    }
    return DemandSquare.read(
        square
            .or(() -> DemandSquare.findFaulty(table))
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
    return DemandSquare.find(sheet).isPresent()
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
}
