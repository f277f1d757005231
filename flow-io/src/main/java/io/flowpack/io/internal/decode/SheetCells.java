package io.flowpack.io.internal.decode;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static java.util.stream.Collectors.joining;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.Flags;
import io.flowpack.io.internal.values.Rates;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The text of a workbook's cells, each as a person sees it to be: a date, a number with its unit,
 * or words.
 */
final class SheetCells {
  /** Stands in for a value, and is refused wherever one is needed. */
  private static final String UNCALCULATED = "#(a formula that was never calculated)";

  /** The parts of a number format that are shown as they are, or are not shown. */
  private static final Pattern LITERAL =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[(?![hms]+])[^\\]]*]|[_*].");

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** The built-in formats of dates and times, those of East Asia and Thailand included. */
  private static final Pattern DATE_FORMAT_ID =
      Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

  /** The built-in formats that show a percentage, or a time that has passed. */
  private static final ImmutableMap<String, String> BUILT_IN =
      ImmutableMap.of("9", "0%", "10", "0.00%", "46", "[h]:mm:ss");

  private static final Style PLAIN = new Style(Shown.NUMBER, "");

  /** Programs that write formulas store a 0 for each, and ask for the workbook to be calculated. */
  private final boolean awaitsCalculation;

  private final LocalDateTime dayZero;
  private final List<String> sharedTexts = new ArrayList<>();
  private final List<Style> styles = new ArrayList<>();

  private final boolean earlierRules;

  private enum Shown {
    NUMBER,
    PERCENTAGE,
    DATE,
    DURATION
  }

  private record Style(Shown as, String unit) {}

  SheetCells(Tree workbook, Settings options) {
    earlierRules = options.has(EARLIER_RULES);
    awaitsCalculation = isSet(workbook, "calcPr", "fullCalcOnLoad");
    dayZero =
        (isSet(workbook, "workbookPr", "date1904")
                ? LocalDate.of(1904, 1, 1)
                : LocalDate.of(1899, 12, 30))
            .atStartOfDay();
  }

  private static boolean isSet(Tree workbook, String element, String attribute) {
    return workbook
        .find(element)
        .flatMap(found -> Flags.parse(found.attribute(attribute)))
        .orElse(false);
  }

  void readStyles(Tree sheet) {
    Map<String, String> codes = new HashMap<>(BUILT_IN);
    sheet
        .all("numFmts")
        .forEach(
            list ->
                list.children.forEach(
                    format ->
                        codes.put(format.attribute("numFmtId"), format.attribute("formatCode"))));
    for (Tree style : sheet.find("cellXfs").map(list -> list.children).orElse(List.of())) {
      String code = codes.get(style.attribute("numFmtId"));
      styles.add(
          code == null
              ? new Style(
                  DATE_FORMAT_ID.matcher(style.attribute("numFmtId")).matches()
                      ? Shown.DATE
                      : Shown.NUMBER,
                  "")
              : style(code));
    }
  }

  private Style style(String code) {
    String signs = LITERAL.matcher(code).replaceAll("").replaceAll("(?i)general|(?<=s)[.,]0+", "");
    if (CharMatcher.anyOf("ymdhsYMDHS").matchesAnyOf(signs)
        && CharMatcher.anyOf("#0").matchesNoneOf(signs)) {
      return new Style(signs.contains("[") && !earlierRules ? Shown.DURATION : Shown.DATE, "");
    }
    // A % in quotes is only shown, and does not scale the number.
    return code.replaceAll("_.", "").contains("%") && !earlierRules
        ? new Style(signs.contains("%") ? Shown.PERCENTAGE : Shown.NUMBER, "%")
        : new Style(Shown.NUMBER, unit(code));
  }

  void addSharedText(Tree item) {
    sharedTexts.add(words(item));
  }

  /** Joins the runs of formatted text, and leaves out the guide to its pronunciation. */
  private static String words(Tree item) {
    return unescaped(
        Stream.concat(Stream.of(item), item.all("r").stream())
            .flatMap(run -> run.all("t").stream())
            .map(Tree::rawText)
            .collect(joining()));
  }

  private static String unescaped(String text) {
    return Normalizer.normalize(
        ESCAPE
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(found.group(1), 16)))),
        Normalizer.Form.NFC);
  }

  static boolean isText(Tree cell) {
    return Set.of("s", "str", "inlineStr").contains(cell.attribute("t"));
  }

  /**
   * With {@code withoutMark}, 2.5 is written 25E-1, which the decimal mark of the text cells cannot
   * change.
   */
  String text(Tree cell, boolean withoutMark) {
    String type = cell.attribute("t");
    Optional<Tree> stored = cell.find("v");
    String value = stored.map(Tree::rawText).orElse("");
    boolean blank = type.equals("str") && stored.isPresent();
    if (cell.find("f").isPresent()
        && ((value.isEmpty() && !blank) || (awaitsCalculation && value.equals("0")))) {
      return UNCALCULATED;
    }
    if (type.equals("inlineStr")) {
      return cell.find("is").map(SheetCells::words).orElse(value);
    }
    return value.isBlank()
        ? ""
        : switch (type) {
          case "s" -> sharedTexts.get(Integer.parseInt(value.strip()));
          case "str", "e" -> unescaped(value);
          case "b" -> Flags.parse(value).map(String::valueOf).orElse(value);
          case "d" -> isoDate(value.strip().replaceFirst("Z$", ""));
          default -> number(new BigDecimal(value.strip()), style(cell), withoutMark);
        };
  }

  private Style style(Tree cell) {
    Integer index = Ints.tryParse(cell.attribute("s"));
    return index != null && index >= 0 && index < styles.size() ? styles.get(index) : PLAIN;
  }

  private String number(BigDecimal number, Style style, boolean withoutMark) {
    if (style.as() == Shown.DURATION && seconds(number) >= 0) {
      long seconds = seconds(number);
      return String.format(
              Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
          .replaceFirst(":00$", "");
    }
    if (style.as() == Shown.DATE && number.signum() >= 0) {
      LocalDateTime moment = dayZero.plusSeconds(seconds(number));
      return number.compareTo(BigDecimal.ONE) < 0 ? moment.toLocalTime().toString() : date(moment);
    }
    BigDecimal plain =
        number.scaleByPowerOfTen(style.as() == Shown.PERCENTAGE ? 2 : 0).stripTrailingZeros();
    String digits =
        plain.scale() > 0 && withoutMark
            ? plain.unscaledValue() + "E-" + plain.scale()
            : Math.abs(plain.scale()) < 20 ? plain.toPlainString() : plain.toString();
    return digits + style.unit();
  }

  private static long seconds(BigDecimal days) {
    return Math.round(days.doubleValue() * Duration.ofDays(1).toSeconds());
  }

  private static String isoDate(String text) {
    if (text.matches("\\d{4}-.*T.*")) {
      return date(LocalDateTime.parse(text).truncatedTo(ChronoUnit.SECONDS));
    }
    return text.matches("\\d\\d:.*")
        ? LocalTime.parse(text).truncatedTo(ChronoUnit.SECONDS).toString()
        : text;
  }

  private static String date(LocalDateTime moment) {
    return moment.toLocalDate()
        + (moment.toLocalTime().toSecondOfDay() == 0 ? "" : " " + moment.toLocalTime());
  }

  /**
   * Returns the unit that a format such as 0 "Gbps" shows. Each comma after the digits shows
   * thousands.
   */
  private static String unit(String code) {
    if (CharMatcher.anyOf("\"\\").matchesNoneOf(code)
        || code.contains("[>")
        || code.contains("[<")) {
      return "";
    }
    String shown =
        code.replaceFirst(";.*", "").replaceFirst("(?i)general", "0").replaceAll("_.", "");
    Matcher parts = Pattern.compile("[^0#?]*[0#?][0#?.,]*?(,*) ?([\"\\\\].*)").matcher(shown);
    if (!parts.matches()) {
      return "";
    }
    String unit = CharMatcher.anyOf("\"\\").removeFrom(parts.group(2)).strip();
    OptionalDouble rate = Rates.bitsPerSecond(unit);
    if (rate.isPresent() && !(Rates.namesAVolume(unit) && parts.group(1).isEmpty())) {
      return " " + Rates.name(rate.getAsDouble() / Math.pow(1000, parts.group(1).length()));
    }
    boolean known =
        rate.isPresent()
            || Durations.parse("1 " + unit, DecimalMark.POINT) > 0
            || (!Prices.withoutUnit(unit).equals(unit) && Rates.inText(unit).isPresent());
    return known && parts.group(1).isEmpty() ? " " + unit : "";
  }
}
