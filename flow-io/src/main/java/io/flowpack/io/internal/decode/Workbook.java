package io.flowpack.io.internal.decode;

import static io.flowpack.io.internal.options.ReadingOptions.ASSUME;
import static io.flowpack.io.internal.options.ReadingOptions.DECIMAL;

import com.google.common.base.Ascii;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.Numerals;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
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
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Turns an .xlsx file into tables of text. It reads the XML itself: fastexcel-reader needs 3 MB of
 * libraries, has no merged cells, and refuses workbooks with no styles, with ISO dates or in the
 * strict format. Apache POI is larger still.
 */
final class Workbook {
  /**
   * Empty cells before a row's last take no room in the file but do here, so they too are counted.
   */
  private static final int MOST_CELLS = 50_000_000;

  private static final String CONTENT_TYPES = "[content_types].xml";

  private static final Pattern RANGE =
      Pattern.compile("([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");
  private static final Pattern ADDRESS = Pattern.compile("([A-Z]{1,3})\\d+");

  /** Text that shows a decimal mark, which may be the other one than a stored number's. */
  private static final Pattern NUMBER_WITH_MARK = Pattern.compile("[\\d ']*\\d[.,]\\d.*");

  private final Place place;
  private final Map<String, byte[]> parts = new HashMap<>();
  private final Settings options;
  private long cells;

  /** Cells that show as one: the rows from 1, and the columns from 0. */
  private record Merged(int top, int left, int bottom, int right) {}

  private Workbook(Place place, Settings options) {
    this.place = place;
    this.options = options;
  }

  /** Returns the sheets that are not empty, in the workbook's order. */
  static List<Document.Sheet> read(Path file, Place place, byte[] bytes, Settings options)
      throws InputException {
    Workbook workbook = new Workbook(place, options);
    try {
      workbook.unpack(file, bytes);
      return workbook.sheets();
    } catch (ZipException damaged) {
      throw workbook.damaged();
    } catch (IOException unreadable) {
      throw InputFile.explain(place.name(), unreadable);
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

  /** Only the directory at a ZIP file's end is sure to state its sizes, so a pipe needs a copy. */
  private void unpack(Path file, byte[] bytes) throws IOException {
    boolean asStored = Files.isRegularFile(file) && Files.size(file) == bytes.length;
    Path packed = asStored ? file : Files.write(Files.createTempFile("flowpack", ".xlsx"), bytes);
    long left = Math.min(Limits.MOST_BYTES, Limits.mostUnpacked(bytes.length));
    try (ZipFile zip =
        new ZipFile(
            packed.toFile(),
            ZipFile.OPEN_READ | (asStored ? 0 : ZipFile.OPEN_DELETE),
            StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        byte[] part = InputFile.readAll(zip.getInputStream(entry), left, place.name());
        left -= part.length;
        parts.put(Ascii.toLowerCase(entry.getName().replace('\\', '/')), part);
      }
    }
  }

  private Tree part(String name) throws InputException {
    return part(name, "", element -> {});
  }

  private Tree part(String name, String streamed, Xml.Handler handler) throws InputException {
    byte[] bytes =
        Optional.ofNullable(parts.get(Ascii.toLowerCase(name))).orElseThrow(this::damaged);
    return Xml.parse(
        new Place(place.name() + " (" + name + ")", List.of()), bytes, streamed, handler);
  }

  private List<Document.Sheet> sheets() throws InputException {
    String main =
        parts.keySet().stream()
            .filter(name -> name.matches("([^/]+/)?workbook\\d*\\.xml"))
            .sorted()
            .findFirst()
            .orElseThrow(this::damaged);
    String folder = main.substring(0, main.indexOf('/') + 1);
    Tree workbook = part(main);
    Map<String, String> byId = new HashMap<>();
    Map<String, String> byKind = new HashMap<>();
    for (Tree relation :
        part(folder + "_rels/" + main.substring(folder.length()) + ".rels").children) {
      String target = relation.attribute("Target");
      String name =
          Ascii.toLowerCase(target.startsWith("/") ? target.substring(1) : folder + target);
      byId.put(relation.attribute("Id"), name);
      if (parts.containsKey(name)) {
        byKind.put(relation.attribute("Type").replaceFirst(".*/", ""), name);
      }
    }
    if (parts.containsKey(CONTENT_TYPES)) {
      for (Tree part : part(CONTENT_TYPES).all("Override")) {
        String name = Ascii.toLowerCase(part.attribute("PartName").replaceFirst("^/", ""));
        if (parts.containsKey(name)) {
          byKind.putIfAbsent(part.attribute("ContentType").replaceAll(".*\\.|\\+xml", ""), name);
        }
      }
    }
    SheetCells reader = new SheetCells(workbook, options);
    if (byKind.containsKey("styles")) {
      reader.readStyles(part(byKind.get("styles")));
    }
    if (byKind.containsKey("sharedStrings")) {
      part(byKind.get("sharedStrings"), "si", reader::addSharedText);
    }
    List<Document.Sheet> sheets = new ArrayList<>();
    for (Tree sheet : workbook.find("sheets").orElseThrow(this::damaged).children) {
      sheets.add(sheet(sheet, byId.getOrDefault(sheet.attribute("id"), ""), reader));
    }
    sheets.removeIf(sheet -> sheet.table().rows().isEmpty());
    return sheets;
  }

  private Document.Sheet sheet(Tree sheet, String part, SheetCells reader) throws InputException {
    String name = sheet.attribute("name");
    Place own = new Place(place.sheet(name).name(), new ArrayList<>());
    boolean commaGiven = options.has(DECIMAL, DecimalMark.COMMA);
    boolean[] textSetsMark = {commaGiven};
    List<Row> rows =
        rows(
            own,
            part,
            cell -> {
              String text = reader.text(cell, commaGiven);
              textSetsMark[0] |=
                  SheetCells.isText(cell) && NUMBER_WITH_MARK.matcher(text).matches();
              return text;
            });
    rows = textSetsMark[0] == commaGiven ? rows : rows(own, part, cell -> reader.text(cell, true));
    return new Document.Sheet(
        name,
        !Set.of("", "visible").contains(sheet.attribute("state")),
        new Table(place.sheet(name), rows, ',', name),
        own.remarks());
  }

  private List<Row> rows(Place sheet, String part, Function<Tree, String> text)
      throws InputException {
    List<Row> rows = new PackedRows();
    Set<Integer> hidden = new HashSet<>();
    Set<Integer> folded = new HashSet<>();
    int[] line = {0};
    Tree rest =
        part(
            part,
            "row",
            row -> {
              line[0] =
                  row.attribute("r").isEmpty() ? line[0] + 1 : Integer.parseInt(row.attribute("r"));
              if (add(rows, Row.trimmed(line[0], cellsOf(row, text)), sheet)
                  && Flags.parse(row.attribute("hidden")).orElse(false)) {
                (row.attribute("outlineLevel").matches("0?") ? hidden : folded).add(line[0]);
              }
            });
    // A folded group of rows still counts, unless a filter may have hidden it.
    rest.find("autoFilter", "filterColumn").ifPresent(filter -> hidden.addAll(folded));
    boolean leaveOut = options.has(ASSUME, Assumption.VISIBLE_ROWS);
    if (!hidden.isEmpty() && !leaveOut) {
      sheet.doubt(
          Collections.min(hidden),
          "a filter or a person has hidden "
              + hidden.size()
              + " of the rows, first this one; "
              + Assumption.VISIBLE_ROWS.explained(),
          Assumption.HIDDEN_ROWS);
    }
    return withMerged(rows, rest, leaveOut ? hidden : Set.of(), sheet);
  }

  private List<Row> withMerged(List<Row> rows, Tree rest, Set<Integer> leftOut, Place sheet)
      throws InputException {
    Queue<Merged> waiting = new PriorityQueue<>(Comparator.comparingInt(Merged::top));
    rest.descendants()
        .filter(element -> element.name.equals("mergeCell"))
        .flatMap(element -> RANGE.matcher(element.attribute("ref")).results())
        .forEach(
            found ->
                waiting.add(
                    new Merged(
                        Integer.parseInt(found.group(2)),
                        column(found.group(1)),
                        Integer.parseInt(found.group(4)),
                        column(found.group(3)))));
    if (waiting.isEmpty() && leftOut.isEmpty()) {
      return rows;
    }
    Map<Merged, String> open = new HashMap<>();
    List<Row> filled = new PackedRows();
    for (Row row : rows) {
      cells -= row.size();
      open.keySet().removeIf(merged -> merged.bottom() < row.line());
      while (!waiting.isEmpty() && waiting.element().top() <= row.line()) {
        Merged merged = waiting.remove();
        open.put(merged, merged.top() == row.line() ? row.get(merged.left()) : "");
      }
      List<String> own = new ArrayList<>(row.cells());
      open.forEach((merged, value) -> fill(own, merged, value));
      add(filled, new Row(row.line(), leftOut.contains(row.line()) ? List.of() : own), sheet);
    }
    return filled;
  }

  /** Returns false for an empty row, which is not kept. */
  private boolean add(List<Row> rows, Row row, Place sheet) throws InputException {
    cells += row.size();
    if (cells > MOST_CELLS) {
      throw sheet.error(row.line(), "there are more cells than the limit of " + MOST_CELLS);
    }
    return row.size() > 0 && rows.add(row);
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
