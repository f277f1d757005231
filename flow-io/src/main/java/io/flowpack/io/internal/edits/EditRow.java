package io.flowpack.io.internal.edits;

import com.google.common.base.CharMatcher;
import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.values.Names;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An edit as one line of CSV, as {@code --edit} takes it and results record it. From the fourth on,
 * a cell may name its column, as in weight=5.
 */
public final class EditRow {
  private static final Pattern NAMED_CELL =
      Pattern.compile("([\\w-]+)\\s*=\\s*(.*)", Pattern.DOTALL);

  private static final int VALUE_CELL = List.of(Column.values()).indexOf(Column.VALUE);

  private EditRow() {}

  public static Edit parse(String row) throws InputException {
    Place place = new Place("the edit " + Place.quote(row), new ArrayList<>());
    List<String> cells = split(Normalizer.normalize(row, Normalizer.Form.NFC), place);

    if (cells.size() > VALUE_CELL + 1
        && cells.get(VALUE_CELL).matches("\\d+")
        && cells.get(VALUE_CELL + 1).matches("\\d+ ?[A-Za-z/]*")) {
      throw place.error(
          0, "write the value with no comma, as in 2.5; to name a link, write link=NAME");
    }
    Edit edit = Edit.of(byColumn(cells, place, 0), place, 0);
    for (Column column : Column.values()) {
      if (column.holdsNumbers() && edit.get(column).contains(",")) {
        throw edit.error("write the " + column + " with no comma, as in 2.5");
      }
    }
    return edit;
  }

  private static List<String> split(String row, Place place) throws InputException {
    try {
      List<CsvRecord> records =
          CsvReader.builder()
              .allowExtraFields(true)
              .allowMissingFields(true)
              .trimWhitespacesAroundQuotes(true)
              .ofCsvRecord(row)
              .stream()
              .toList();
      if (records.size() == 1 && CharMatcher.is('"').countIn(row) % 2 == 0) {
        return Lists.transform(records.get(0).getFields(), Names::trim);
      }
    } catch (CsvParseException broken) {
      throw place.error(0, "a cell is too long, or has text after its closing quote");
    }
    throw place.error(0, "is not one row such as remove,Oslo,Bergen, with every quote closed");
  }

  static Map<Column, String> byColumn(List<String> cells, Place place, int line)
      throws InputException {
    Column[] columns = Column.values();
    Map<Column, String> found = new EnumMap<>(Column.class);
    for (int i = 0; i < cells.size(); i++) {
      String cell = cells.get(i);
      Matcher named = NAMED_CELL.matcher(cell);
      boolean isNamed = i >= VALUE_CELL && named.matches();
      Optional<Column> column =
          isNamed
              ? Column.named(named.group(1))
              : i < columns.length ? Optional.of(columns[i]) : Optional.empty();
      if (cell.isEmpty()) {
        continue;
      }
      if (column.isEmpty()) {
        throw place.error(
            line,
            Place.quote(cell) + " is for none of the columns " + Joiner.on(", ").join(columns));
      }
      if (found.put(column.get(), isNamed ? named.group(2) : cell) != null) {
        throw place.error(line, "the " + column.get() + " is given twice");
      }
    }
    return found;
  }

  /** Returns the row of these cells, which are given by the headings of their columns. */
  public static String of(Map<String, String> cells, String origin) throws InputException {
    Place place = new Place(origin, new ArrayList<>());
    Map<Column, String> byColumn = new EnumMap<>(Column.class);
    for (Column column : Column.values()) {
      byColumn.put(column, Names.trim(cells.getOrDefault(column.toString(), "")));
    }
    return of(Edit.of(byColumn, place, 0));
  }

  /** Returns the row that {@link #parse} reads as the same edit. */
  public static String of(Edit edit) {
    List<String> cells = new ArrayList<>();
    for (Column column : Column.values()) {
      if (column.compareTo(Column.VALUE) < 0 || edit.has(column)) {
        cells.add(
            quoted(
                column.compareTo(Column.VALUE) <= 0
                    ? edit.get(column)
                    : column + "=" + edit.get(column)));
      }
    }
    return CharMatcher.is(',').trimTrailingFrom(String.join(",", cells));
  }

  private static String quoted(String cell) {
    return CharMatcher.anyOf(",\"\r\n").matchesAnyOf(cell)
        ? '"' + cell.replace("\"", "\"\"") + '"'
        : cell;
  }
}
