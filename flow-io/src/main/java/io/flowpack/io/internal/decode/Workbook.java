package io.flowpack.io.internal.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Turns an .xlsx file into tables of text, in which each cell says what a person sees it to be. */
final class Workbook {
  /** Empty cells take no room in the file but do here, so they too are counted. */
  private static final int MOST_CELLS = 50_000_000;

  /** Stands in for a value, and is refused wherever one is needed. */
  private static final String UNCALCULATED = "#(a formula that was never calculated)";

  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^\\]]*\\]|[_*].");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern NUMBER_WITH_MARK = Pattern.compile("[\\d ']*\\d[.,]\\d.*");

  private final Place place;
  private final boolean commaGiven;

  /** Programs that write formulas store a 0 for each, and ask for the workbook to be calculated. */
  private boolean awaitsCalculation;

  private long cells;

  private Workbook(Place place, boolean commaGiven) {
    this.place = place;
    this.commaGiven = commaGiven;
  }

  /** Returns the sheets that are not empty, in the workbook's order. */
  static List<Document.Sheet> read(Place place, byte[] bytes, Optional<DecimalMark> mark)
      throws InputException {
    Workbook workbook = new Workbook(place, mark.equals(Optional.of(DecimalMark.COMMA)));
    workbook.survey(bytes);
    try (ReadableWorkbook file =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      List<Document.Sheet> sheets = new ArrayList<>();
      for (Sheet sheet : file.getSheets().toList()) {
        Table table = workbook.table(sheet);
        if (!table.rows().isEmpty()) {
          sheets.add(
              new Document.Sheet(
                  sheet.getName(), sheet.getVisibility() != SheetVisibility.VISIBLE, table));
        }
      }
      return sheets;
    } catch (InputException refused) {
      throw refused;
    } catch (IOException | RuntimeException damaged) {
      throw place.error(0, "is not an .xlsx workbook, or is damaged or cut off");
    }
  }

  /** Holds the parts to the limits on unpacked size, before the library sees them. */
  private void survey(byte[] bytes) throws InputException {
    long left = Math.min(Limits.MOST_BYTES, Limits.mostUnpacked(bytes.length));
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1)) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] part = InputFile.readAll(zip, left, place.name());
        left -= part.length;
        awaitsCalculation |=
            entry.getName().endsWith("workbook.xml")
                && new String(part, UTF_8).matches("(?s).*fullCalcOnLoad=.(1|true).*");
      }
    } catch (IOException damaged) {
      throw InputFile.explain(place.name(), damaged);
    } catch (IllegalArgumentException damaged) {
      throw place.error(0, "the compressed data is damaged");
    }
  }

  private Table table(Sheet sheet) throws IOException {
    Place inSheet = place.sheet(sheet.getName());
    boolean textSetsMark = commaGiven;
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
      for (org.dhatim.fastexcel.reader.Row row :
          (Iterable<org.dhatim.fastexcel.reader.Row>) rows::iterator) {
        cells += row.getCellCount();
        if (cells > MOST_CELLS) {
          throw inSheet.error(
              row.getRowNum(), "there are more cells than the limit of " + MOST_CELLS);
        }
        textSetsMark |=
            row.stream()
                .anyMatch(
                    cell ->
                        cell != null
                            && cell.getType() == CellType.STRING
                            && NUMBER_WITH_MARK.matcher(cell.getText()).matches());
      }
    }
    boolean withoutMark = textSetsMark;
    List<Row> texts = new PackedRows();
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
      rows.map(
              row ->
                  Row.trimmed(
                      row.getRowNum(),
                      row.stream()
                          .map(cell -> cell == null ? "" : text(cell, withoutMark))
                          .toList()))
          .filter(row -> row.size() > 0)
          .forEach(texts::add);
    }
    return new Table(inSheet, texts, ',', sheet.getName());
  }

  /**
   * With {@code withoutMark}, 2.5 is written 25E-1, which the decimal mark of the text cells cannot
   * change.
   */
  private String text(Cell cell, boolean withoutMark) {
    String raw = Strings.nullToEmpty(cell.getRawValue());
    if (cell.getType() == CellType.FORMULA
        && (cell.getValue() == null || (awaitsCalculation && raw.equals("0")))) {
      return UNCALCULATED;
    }
    if (cell.getValue() instanceof BigDecimal number) {
      String format = Strings.nullToEmpty(cell.getDataFormatString());
      if (isDate(cell.getDataFormatId(), format) && number.signum() >= 0) {
        return date(cell.asDate(), number);
      }
      BigDecimal plain = number.stripTrailingZeros();
      String digits =
          plain.scale() > 0 && withoutMark
              ? plain.unscaledValue() + "E-" + plain.scale()
              : Math.abs(plain.scale()) < 20 ? plain.toPlainString() : plain.toString();
      return digits + unit(format);
    }
    if (cell.getValue() instanceof Boolean truth) {
      return truth.toString();
    }
    String text = cell.getType() == CellType.ERROR ? raw : cell.getText();
    return Normalizer.normalize(
        ESCAPE
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(found.group(1), 16)))),
        Normalizer.Form.NFC);
  }

  private static boolean isDate(@Nullable Integer id, String format) {
    return (id != null && ((id >= 14 && id <= 22) || (id >= 45 && id <= 47)))
        || (!Ascii.equalsIgnoreCase(format, "General")
            && CharMatcher.anyOf("ymdhYMDH").matchesAnyOf(LITERAL.matcher(format).replaceAll(""))
            && CharMatcher.anyOf("#0").matchesNoneOf(LITERAL.matcher(format).replaceAll("")));
  }

  private static String date(LocalDateTime exact, BigDecimal days) {
    LocalDateTime moment = exact.plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
    if (days.compareTo(BigDecimal.ONE) < 0) {
      return moment.toLocalTime().toString();
    }
    return moment.toLocalDate()
        + (moment.toLocalTime().toSecondOfDay() == 0 ? "" : " " + moment.toLocalTime());
  }

  /**
   * Returns the unit that a format such as 0 "Gbps" shows. Each comma after the digits shows
   * thousands.
   */
  private static String unit(String format) {
    if (format.indexOf('"') < 0 && format.indexOf('\\') < 0) {
      return "";
    }
    String shown = format.replaceFirst(";.*", "").replaceAll("[\"\\\\]", "");
    OptionalDouble unit = Rates.bitsPerSecond(shown.replaceFirst("^.*[0#][, ]*", "").strip());
    int thousands = CharMatcher.is(',').countIn(shown.replaceFirst("^.*[0#]", ""));
    return unit.isEmpty() || format.contains("[>") || format.contains("[<")
        ? ""
        : " " + Rates.name(unit.getAsDouble() / Math.pow(1000, thousands));
  }
}
