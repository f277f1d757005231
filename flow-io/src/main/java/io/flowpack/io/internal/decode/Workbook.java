package io.flowpack.io.internal.decode;

import com.google.common.base.Ascii;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Turns an .xlsx file into tables of text. It reads the XML itself, because the small libraries
 * drop merged cells and refuse valid files, and Apache POI is several times the size of this
 * program.
 */
final class Workbook {
  /**
   * Empty cells before a row's last take no room in the file but do here, so they too are counted.
   */
  private static final int MOST_CELLS = 50_000_000;

  private static final String CONTENT_TYPES = "[content_types].xml";

  private static final Pattern MERGED =
      Pattern.compile("mergeCell\\s+ref=.([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");
  private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})\\d+");

  /** Text that shows a decimal mark, which may be the other one than a stored number's. */
  private static final Pattern NUMBER_WITH_MARK = Pattern.compile("[\\d ']*\\d[.,]\\d.*");

  private final Place place;
  private final Map<String, byte[]> parts = new HashMap<>();
  private final boolean commaGiven;
  private long cells;

  /** Cells that show as one: the rows from 1, and the columns from 0. */
  private record Merged(int top, int left, int bottom, int right) {}

  private Workbook(Place place, boolean commaGiven) {
    this.place = place;
    this.commaGiven = commaGiven;
  }

  /** Returns the sheets that are not empty, in the workbook's order. */
  static List<Document.Sheet> read(Place place, byte[] bytes, Optional<DecimalMark> mark)
      throws InputException {
    Workbook workbook = new Workbook(place, mark.equals(Optional.of(DecimalMark.COMMA)));
    workbook.unpack(bytes);
    try {
      return workbook.sheets();
    } catch (IllegalArgumentException
        | IndexOutOfBoundsException
        | ArithmeticException
        | DateTimeException damaged) {
      throw workbook.damaged();
    }
  }

  private InputException damaged() {
    return place.error(0, "is not an .xlsx workbook, or is damaged or cut off");
  }

  private void unpack(byte[] bytes) throws InputException {
    long left = Math.min(Limits.MOST_BYTES, Limits.mostUnpacked(bytes.length));
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] part = InputFile.readAll(zip, left, place.name());
        left -= part.length;
        parts.put(Ascii.toLowerCase(entry.getName().replace('\\', '/')), part);
      }
    } catch (IOException damaged) {
      throw InputFile.explain(place.name(), damaged);
    } catch (IllegalArgumentException damaged) {
      throw place.error(0, "the compressed data is damaged");
    }
  }

  private Text part(String name) throws InputException {
    byte[] bytes = parts.get(Ascii.toLowerCase(name));
    if (bytes == null) {
      throw damaged();
    }
    return Text.decode(
        new Place(place.name() + " (" + name + ")", new ArrayList<>()), bytes, Optional.empty());
  }

  private List<Document.Sheet> sheets() throws InputException {
    String main =
        parts.keySet().stream()
            .filter(name -> name.matches("([^/]+/)?workbook\\d*\\.xml"))
            .sorted()
            .findFirst()
            .orElseThrow(this::damaged);
    String folder = main.substring(0, main.indexOf('/') + 1);
    Tree workbook = Xml.parse(part(main));
    Map<String, String> byId = new HashMap<>();
    Map<String, String> byKind = new HashMap<>();
    for (Tree relation :
        Xml.parse(part(folder + "_rels/" + main.substring(folder.length()) + ".rels")).children) {
      String target = relation.attribute("Target");
      String name =
          Ascii.toLowerCase(target.startsWith("/") ? target.substring(1) : folder + target);
      byId.put(relation.attribute("Id"), name);
      if (parts.containsKey(name)) {
        byKind.put(relation.attribute("Type").replaceFirst(".*/", ""), name);
      }
    }
    if (parts.containsKey(CONTENT_TYPES)) {
      for (Tree part : Xml.parse(part(CONTENT_TYPES)).all("Override")) {
        String name = Ascii.toLowerCase(part.attribute("PartName").replaceFirst("^/", ""));
        if (parts.containsKey(name)) {
          byKind.putIfAbsent(part.attribute("ContentType").replaceAll(".*\\.|\\+xml", ""), name);
        }
      }
    }
    SheetCells reader = new SheetCells(workbook);
    if (byKind.containsKey("styles")) {
      reader.readStyles(Xml.parse(part(byKind.get("styles"))));
    }
    if (byKind.containsKey("sharedStrings")) {
      Xml.parse(part(byKind.get("sharedStrings")), "si", reader::addSharedText);
    }
    List<Document.Sheet> sheets = new ArrayList<>();
    for (Tree sheet : workbook.find("sheets").orElseThrow(this::damaged).children) {
      Table table =
          table(
              sheet.attribute("name"), part(byId.getOrDefault(sheet.attribute("id"), "")), reader);
      if (!table.rows().isEmpty()) {
        sheets.add(
            new Document.Sheet(
                sheet.attribute("name"),
                !Set.of("", "visible").contains(sheet.attribute("state")),
                table));
      }
    }
    return sheets;
  }

  private Table table(String name, Text xml, SheetCells reader) throws InputException {
    Place sheet = place.sheet(name);
    boolean[] textSetsMark = {commaGiven};
    List<Row> rows =
        rows(
            sheet,
            xml,
            cell -> {
              String text = reader.text(cell, commaGiven);
              textSetsMark[0] |=
                  SheetCells.isText(cell) && NUMBER_WITH_MARK.matcher(text).matches();
              return text;
            });
    return new Table(
        sheet,
        textSetsMark[0] == commaGiven ? rows : rows(sheet, xml, cell -> reader.text(cell, true)),
        ',',
        name);
  }

  private List<Row> rows(Place sheet, Text xml, Function<Tree, String> text) throws InputException {
    Queue<Merged> waiting = new PriorityQueue<>(Comparator.comparingInt(Merged::top));
    MERGED
        .matcher(xml.content())
        .results()
        .forEach(
            found ->
                waiting.add(
                    new Merged(
                        Integer.parseInt(found.group(2)),
                        column(found.group(1)),
                        Integer.parseInt(found.group(4)),
                        column(found.group(3)))));
    Map<Merged, String> open = new HashMap<>();
    List<Row> rows = new PackedRows();
    int[] line = {0};
    Xml.parse(
        xml,
        "row",
        row -> {
          line[0] =
              row.attribute("r").isEmpty() ? line[0] + 1 : Integer.parseInt(row.attribute("r"));
          List<String> own = cellsOf(row, text);
          open.keySet().removeIf(merged -> merged.bottom() < line[0]);
          while (!waiting.isEmpty() && waiting.element().top() <= line[0]) {
            Merged merged = waiting.remove();
            open.put(
                merged,
                merged.top() == line[0] && merged.left() < own.size()
                    ? own.get(merged.left())
                    : "");
          }
          if (!own.isEmpty()) {
            open.forEach((merged, value) -> fill(own, merged, value));
            cells += own.size();
            if (cells > MOST_CELLS) {
              throw sheet.error(line[0], "there are more cells than the limit of " + MOST_CELLS);
            }
            Optional.of(Row.trimmed(line[0], own))
                .filter(trimmed -> trimmed.size() > 0)
                .ifPresent(rows::add);
          }
        });
    return rows;
  }

  private static List<String> cellsOf(Tree row, Function<Tree, String> text) {
    List<String> own = new ArrayList<>();
    int column = -1;
    for (Tree cell : row.all("c")) {
      Matcher address = ADDRESS.matcher(cell.attribute("r"));
      column = address.matches() ? column(address.group(1)) : column + 1;
      put(own, column, text.apply(cell));
    }
    return own;
  }

  /**
   * A merged cell holds for each of its rows. Text across columns is a title or a heading, and
   * stands once.
   */
  private static void fill(List<String> row, Merged merged, String value) {
    boolean across =
        !value.isEmpty()
            && !Double.isNaN(Numerals.parseAny(value, DecimalMark.POINT))
            && row.size() > merged.left()
            && row.subList(0, merged.left()).stream().anyMatch(cell -> !cell.isEmpty());
    IntStream.rangeClosed(merged.left(), across ? merged.right() : merged.left())
        .forEach(column -> put(row, column, value));
  }

  private static void put(List<String> row, int column, String text) {
    if (!text.isEmpty()) {
      row.addAll(Collections.nCopies(Math.max(0, column + 1 - row.size()), ""));
      row.set(column, text);
    }
  }

  private static int column(String letters) {
    return letters.chars().reduce(0, (column, letter) -> 26 * column + letter - 'A' + 1) - 1;
  }
}
