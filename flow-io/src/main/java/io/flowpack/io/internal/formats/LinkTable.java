package io.flowpack.io.internal.formats;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.model.LinkModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads links from a table with a row for each. */
final class LinkTable {
  private LinkTable() {}

  static Draft read(Document document, InputOptions options) throws InputException {
    Table table =
        document.table(options.linksSheet(), sheet -> holdsLinks(sheet, options), "--links-sheet");
    Headings headings =
        Headings.find(table, Role.SOURCE, Role.TARGET)
            .orElseThrow(
                () ->
                    table
                        .place()
                        .error(
                            table.rows().isEmpty() ? 0 : table.rows().get(0).line(),
                            "this is in no known network format; a table of links needs a heading"
                                + " row such as source,target,capacity"));
    Draft draft = new Draft(table.place(), document.text().isPresent() ? "CSV" : "Excel");
    draft.tabular = true;
    List<String> names = headings.row().cells();
    int source = headings.column(Role.SOURCE);
    int target = headings.column(Role.TARGET);
    LinkAttributes attributes =
        new LinkAttributes(names, options, table.place(), headings.row().line());
    boolean[] numeric = new boolean[names.size()];
    attributes.numeric().forEach(name -> numeric[names.indexOf(name)] = true);
    draft.numbers =
        headings
            .body()
            .numbers(column -> column < numeric.length && numeric[column], options.decimalMark());
    int direction = directionColumn(headings);
    for (Row row : headings.rows()) {
      draft.ensureNode(row.line(), headings.name(row, source));
      draft.ensureNode(row.line(), headings.name(row, target));
      Map<String, String> cells = new LinkedHashMap<>();
      for (int column = 0; column < names.size(); column++) {
        if (column != source && column != target) {
          cells.putIfAbsent(names.get(column), row.get(column));
        }
      }
      draft.addLink(
          row.line(),
          row.get(source),
          row.get(target),
          direction < 0 ? LinkModel.DIRECTED : direction(table.place(), row, direction),
          cells);
    }
    if (document.hasSheet(
            sheet -> !sheet.place().equals(table.place()) && DemandTable.holdsDemands(sheet))
        || options.demandsSheet().isPresent()) {
      draft.workbook = Optional.of(document).filter(file -> file.text().isEmpty());
    }
    return draft;
  }

  private static boolean holdsLinks(Table sheet, InputOptions options) {
    return Headings.find(sheet, Role.SOURCE, Role.TARGET)
        .filter(
            headings ->
                !DemandTable.holdsDemands(sheet)
                    || options
                        .capacityAttribute()
                        .filter(headings.row().cells()::contains)
                        .isPresent())
        .isPresent();
  }

  /** Gephi calls the column Type, a name that counts only if all its values are directions. */
  private static int directionColumn(Headings headings) throws InputException {
    if (headings.has(Role.DIRECTION)) {
      return headings.column(Role.DIRECTION);
    }
    int type = Lists.transform(headings.row().cells(), Names::key).indexOf("type");
    return type >= 0
            && Iterables.all(
                headings.rows(), row -> Names.key(row.get(type)).matches("(un)?directed"))
        ? type
        : -1;
  }

  private static LinkModel direction(Place place, Row row, int column) throws InputException {
    return switch (Names.key(row.get(column))) {
      case "directed", "oneway", "true", "yes", "1" -> LinkModel.DIRECTED;
      case "shared", "undirected", "false", "no", "0" -> LinkModel.SHARED;
      case "duplex" -> LinkModel.DUPLEX;
      default ->
          throw place.error(
              row.line(),
              "the direction "
                  + Place.quote(row.get(column))
                  + " is none of directed, shared and duplex");
    };
  }
}
