package io.flowpack.io.internal.decode;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/**
 * Reads the cell values of an .xlsx file. It is done here because spreadsheet libraries weigh more
 * than the rest of the program, and would not share the limits on unpacked size and on XML.
 */
public final class Workbook {
  private static final int MOST_COLUMNS = 16_384;

  /** Empty cells take no room in the file but do here, so they too are counted. */
  private static final int MOST_CELLS = 50_000_000;

  private final Place place;
  private final Map<String, byte[]> parts = new HashMap<>();
  private final List<String> sharedStrings = new ArrayList<>();
  private long cells;

  private Workbook(Place place) {
    this.place = place;
  }

  public static boolean isZip(byte[] bytes) {
    return bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
  }

  /** Returns the sheets that are not empty, by name, in the workbook's order. */
  public static Map<String, Table> read(Place place, byte[] bytes) throws InputException {
    Workbook workbook = new Workbook(place);
    workbook.unzip(bytes);
    return workbook.sheets();
  }

  private void unzip(byte[] bytes) throws InputException {
    long left = Math.min(Limits.MOST_BYTES, Limits.mostUnpacked(bytes.length));
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] part = InputFile.readAll(zip, left, place.name());
        left -= part.length;
        parts.put(entry.getName(), part);
      }
    } catch (IOException damaged) {
      throw InputFile.explain(place.name(), damaged);
    } catch (IllegalArgumentException damaged) {
      throw place.error(0, "the compressed data is damaged");
    }
  }

  private Text part(String name) throws InputException {
    byte[] part = parts.get(name);
    if (part == null) {
      throw place.error(0, "is not an .xlsx workbook, or is cut off: it lacks the part " + name);
    }
    return Text.decode(place.sheet(name), part, Optional.empty());
  }

  private Map<String, Table> sheets() throws InputException {
    Tree workbook = Xml.parse(part("xl/workbook.xml"));
    Map<String, String> partById = new HashMap<>();
    for (Tree relation : Xml.parse(part("xl/_rels/workbook.xml.rels")).children) {
      String target = relation.attribute("Target");
      String name = target.startsWith("/") ? target.substring(1) : "xl/" + target;
      partById.put(relation.attribute("Id"), name);
      if (relation.attribute("Type").endsWith("/sharedStrings")) {
        Xml.parse(part(name), "si", item -> sharedStrings.add(string(item)));
      }
    }
    Map<String, Table> sheets = new LinkedHashMap<>();
    for (Tree sheet : workbook.find("sheets").map(list -> list.children).orElse(List.of())) {
      Place inSheet = place.sheet(sheet.attribute("name"));
      List<Row> rows = new ArrayList<>();
      Xml.parse(
          part(requireNonNull(partById.getOrDefault(sheet.attribute("id"), "for a sheet"))),
          "row",
          row -> rows.add(row(inSheet, row, rows)));
      rows.removeIf(row -> row.size() == 0);
      if (!rows.isEmpty()) {
        sheets.put(sheet.attribute("name"), new Table(inSheet, rows, ','));
      }
    }
    return sheets;
  }

  private Row row(Place sheet, Tree row, List<Row> above) throws InputException {
    Integer stated = Ints.tryParse(row.attribute("r"));
    int line =
        stated != null ? stated : above.isEmpty() ? 1 : above.get(above.size() - 1).line() + 1;
    List<String> values = new ArrayList<>();
    int column = -1;
    for (Tree cell : row.all("c")) {
      column = cell.attribute("r").isEmpty() ? column + 1 : column(cell.attribute("r"));
      String value = value(sheet, line, cell);
      cells += value.isEmpty() ? 0 : column + 1 - values.size();
      if (column < values.size() || column >= MOST_COLUMNS || cells > MOST_CELLS) {
        throw sheet.error(
            line,
            "the cell "
                + Place.quote(cell.attribute("r"))
                + " is out of order, or beyond the limit of "
                + MOST_CELLS
                + " cells");
      }
      if (!value.isEmpty()) {
        values.addAll(Collections.nCopies(column - values.size(), ""));
        values.add(value);
      }
    }
    return Row.trimmed(line, values);
  }

  private static int column(String reference) {
    return reference
            .chars()
            .takeWhile(Character::isLetter)
            .limit(4)
            .reduce(0, (sum, letter) -> 26 * sum + (letter & 31))
        - 1;
  }

  private String value(Place sheet, int line, Tree cell) throws InputException {
    String value = cell.textAt("v");
    if (cell.find("f").isPresent() && value.isEmpty() && !cell.attribute("t").equals("str")) {
      return "(a formula that was never calculated)";
    }
    return switch (cell.attribute("t")) {
      case "s" ->
          sharedStrings.isEmpty()
              ? ""
              : sharedStrings.get(
                  new NumberReader(sheet)
                      .whole(value, line, "string index", sharedStrings.size() - 1));
      case "inlineStr" -> cell.find("is").map(Workbook::string).orElse("");
      case "b" -> value.equals("1") ? "true" : "false";
      case "", "n" -> value.endsWith(".0") ? value.substring(0, value.length() - 2) : value;
      default -> value;
    };
  }

  /** Joins the runs of a text, without the phonetic hints that East Asian texts carry. */
  private static String string(Tree item) {
    return item.children.stream()
        .filter(child -> !child.name.equals("rPh"))
        .flatMap(Tree::descendants)
        .filter(part -> part.name.equals("t"))
        .map(part -> part.text)
        .collect(joining());
  }
}
