package io.flowpack.io.internal.edits;

import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.google.common.collect.Maps;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.NumberReader;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Numerals;
import io.flowpack.io.internal.wording.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads a table of edits: CSV or a sheet, with headings, or with its cells in the order of {@link
 * Column}.
 */
public final class EditTable {

  private record Written(int line, Map<Column, String> cells) {}

  private EditTable() {}

  public static List<Edit> read(Document document, Settings options, Uses uses)
      throws InputException {
    Roles roles = Roles.of(options);
    Table table =
        document.table(
            sheet -> HeadingSearch.find(sheet, roles, EditTable::isHeading).isPresent(), "edits");
    Optional<Headings> headings = HeadingSearch.find(table, roles, EditTable::isHeading);
    List<Written> rows = headings.isPresent() ? byHeading(headings.get(), uses) : byPosition(table);
    List<Row> figures =
        rows.stream()
            .map(
                row ->
                    new Row(
                        row.line(),
                        List.copyOf(Maps.filterKeys(row.cells(), Column::holdsNumbers).values())))
            .toList();
    NumberReader numbers =
        new Table(table.place(), figures, table.separator(), "")
            .numbers(column -> true, options.find(DECIMAL));
    List<Edit> edits = new ArrayList<>();
    for (Written row : rows) {
      for (Map.Entry<Column, String> cell : row.cells().entrySet()) {
        if (cell.getKey().holdsNumbers()) {
          cell.setValue(withPoint(cell, numbers, row.line()));
        }
      }
      edits.add(Edit.of(row.cells(), table.place(), row.line()));
    }
    return edits;
  }

  /** A result records its edits without the table, so each number must be clear on its own. */
  private static String withPoint(Map.Entry<Column, String> cell, NumberReader numbers, int line)
      throws InputException {
    String text = cell.getValue();
    String what = cell.getKey().toString();
    if (CharMatcher.anyOf(".,").matchesNoneOf(text)) {
      return text;
    }
    if (cell.getKey() == Column.LATENCY) {
      return Figures.exact(numbers.latency(text, line, 1))
          + (Character.isLetter(text.charAt(text.length() - 1)) ? " ms" : "");
    }
    double bare = numbers.bare(text, line, what);
    int members = Math.max(1, Numerals.members(text));
    return Double.isNaN(bare)
        ? (members > 1 ? members + "x" : "")
            + Figures.exact(numbers.rate(text, line, what) / members)
            + " bit/s"
        : Figures.exact(bare);
  }

  private static boolean isHeading(Row row) {
    List<Column> columns = row.cells().stream().flatMap(cell -> columnOf(cell).stream()).toList();
    return columns.contains(Column.ACTION)
        && columns.size() > 1
        && EditAction.named(row.get(0)).isEmpty();
  }

  private static Optional<Column> columnOf(String heading) {
    return Column.named(heading)
        .or(
            () ->
                Role.SOURCE.isNamedBy(heading)
                    ? Optional.of(Column.SOURCE)
                    : Role.TARGET.isNamedBy(heading)
                        ? Optional.of(Column.TARGET)
                        : Optional.empty());
  }

  /** Whether a heading is a slip of the pen for a column of edits, or says something of a link. */
  private static boolean mayBeMeantForEdits(String heading) {
    return Arrays.stream(Column.values())
            .anyMatch(column -> Names.isNear(column.toString(), heading))
        || Stream.of(
                Role.CAPACITY,
                Role.COST,
                Role.LATENCY,
                Role.UPGRADE_COST,
                Role.SETUP_COST,
                Role.DIRECTION,
                Role.CIRCUIT,
                Role.RISK_GROUP,
                Role.COUNT,
                Role.DEMAND)
            .anyMatch(role -> role.isNamedBy(heading));
  }

  private static List<Written> byPosition(Table table) throws InputException {
    List<Written> rows = new ArrayList<>();
    for (Row row : table.rows()) {
      if (!row.get(0).startsWith("#")) {
        if (rows.isEmpty() && EditAction.named(row.get(0)).isEmpty()) {
          throw table
              .place()
              .error(row.line(), "edits need a heading row such as action,source,target,value");
        }
        rows.add(new Written(row.line(), EditRow.byColumn(row.cells(), table.place(), row.line())));
      }
    }
    return rows;
  }

  private static List<Written> byHeading(Headings headings, Uses uses) throws InputException {
    Place place = headings.body().place();
    Row names = headings.row();
    int unit = headings.use(Role.UNIT);
    Map<Column, Integer> columns = new EnumMap<>(Column.class);
    for (int i = 0; i < names.size(); i++) {
      Optional<Column> column = columnOf(names.get(i));
      if (column.isPresent() && columns.put(column.get(), i) != null) {
        throw place.error(names.line(), "two columns hold the " + column.get());
      }
      if (column.isEmpty()
          && i != unit
          && !names.get(i).isEmpty()
          && mayBeMeantForEdits(names.get(i))
          && !headings.roles().isIgnored(names.get(i))) {
        place.doubt(
            names.line(),
            "the column "
                + Place.quote(names.get(i))
                + " is none of those that edits have: "
                + Joiner.on(", ").join(Column.values())
                + "; "
                + Roles.ignoring(names.get(i))
                + " leaves it out");
      }
    }
    List<Written> rows = new ArrayList<>();
    headings.readRows(
        new int[] {requireNonNull(columns.get(Column.ACTION))},
        name -> false,
        row -> {
          Map<Column, String> cells = new EnumMap<>(Column.class);
          columns.forEach((column, i) -> cells.put(column, row.get(i)));
          cells.computeIfPresent(
              Column.VALUE,
              (column, value) -> value.isEmpty() ? value : (value + " " + row.get(unit)).strip());
          rows.add(new Written(row.line(), cells));
        });
    columns.forEach((column, i) -> headings.use(i, column.toString()));
    uses.add(headings.uses());
    return rows;
  }
}
