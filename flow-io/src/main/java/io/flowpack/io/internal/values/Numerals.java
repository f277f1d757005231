package io.flowpack.io.internal.values;

import static java.lang.Double.POSITIVE_INFINITY;

import com.fasterxml.jackson.core.io.NumberInput;
import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people write them: with either decimal mark, with groups of digits, with a unit. */
public final class Numerals {
  private static final CharMatcher TIMES = CharMatcher.anyOf("xX×*");
  private static final int LONGEST = 400;

  private static final String GROUPING = " '\u2019_\u00a0\u202f\u2009";
  private static final Set<String> UNLIMITED =
      Set.of("inf", "+inf", "infinity", "infinite", "unlimited", "\u221e");

  /** A sign or a code beside a number, as group 1 before it or group 2 after it. */
  public static final Pattern CURRENCY =
      Pattern.compile("^(\\p{Sc}|[A-Z]{3})\\h*(?=[\\d.,])|(?<=\\d)\\h*(\\p{Sc}|[A-Z]{3}|kr)$");

  private Numerals() {}

  /** Patterns are compiled only for a file that has more than plain numbers. */
  private static final class Shapes {
    static final Pattern POINT = shape(",", "\\.");
    static final Pattern COMMA = shape(".", ",");
    static final Pattern WITH_UNIT =
        Pattern.compile("(.*[\\d.,])[" + GROUPING + "]*([A-Za-z][A-Za-z/ ]*)");

    /** Several members of one speed, as in 4x10G or 10G × 4. */
    static final Pattern BUNDLE =
        Pattern.compile(
            "(\\d{1,6})\\h*[xX×*]\\h*(\\d[^xX×*]*)|([^xX×*]*[A-Za-z&&[^xX]])\\h*[xX×*]\\h*(\\d{1,6})");

    private static Pattern shape(String separator, String mark) {
      String group = "[" + separator + GROUPING + "]";
      String whole =
          "(?:\\d+|[1-9]\\d{0,2}(?:"
              + group
              + "\\d{3})+|[1-9]\\d?(?:"
              + group
              + "\\d{2})+"
              + group
              + "\\d{3})";
      return Pattern.compile(
          "[-+\u2212]?(?:" + whole + "(?:" + mark + "\\d*)?|" + mark + "\\d+)(?:[eE][-+]?\\d+)?");
    }
  }

  /** Returns the value of a number without a unit, or NaN if it is none. */
  public static double parse(String text, DecimalMark mark) {

    if (isPlain(text, mark == DecimalMark.POINT)) {
      return parseDigits(text);
    }
    if (UNLIMITED.contains(Ascii.toLowerCase(text))) {
      return POSITIVE_INFINITY;
    }
    if (text.length() > LONGEST
        || !(mark == DecimalMark.POINT ? Shapes.POINT : Shapes.COMMA).matcher(text).matches()) {
      return Double.NaN;
    }
    String digits =
        CharMatcher.anyOf(GROUPING + (mark == DecimalMark.POINT ? "," : ".")).removeFrom(text);
    return parseDigits(digits.replace(',', '.').replace('\u2212', '-'));
  }

  /** Jackson's parser gives the JDK's result, and is faster on numbers of full precision. */
  private static double parseDigits(String digits) {
    return finite(NumberInput.parseDouble(digits, /* useFastParser= */ true));
  }

  /** A number too large for a double must not pass for an unlimited one. */
  private static double finite(double value) {
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Whether the text is as a program writes it: digits, perhaps a point, perhaps an exponent. */
  public static boolean isPlain(String text, boolean allowPoint) {
    int start = text.startsWith("-") ? 1 : 0;
    int at = skipDigits(text, start);
    if (at == start) {
      return false;
    }
    if (allowPoint && text.startsWith(".", at)) {
      at = skipDigits(text, at + 1);
    }
    if (text.startsWith("e", at) || text.startsWith("E", at)) {
      int exponent = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
      return exponent < text.length() && skipDigits(text, exponent) == text.length();
    }
    return at == text.length();
  }

  private static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Returns how many members a rate such as 4x10G names; 1 for any other text. */
  public static int members(String text) {
    if (text.length() > LONGEST || TIMES.matchesNoneOf(text)) {
      return 1;
    }
    Matcher bundle = Shapes.BUNDLE.matcher(text);
    return bundle.matches() ? Integer.parseInt(bundle.group(bundle.group(1) != null ? 1 : 4)) : 1;
  }

  /** Returns the bit/s of a number with a unit of rate, or NaN if it is none. */
  public static double parseRate(String text, DecimalMark mark) {
    Matcher bundle = Shapes.BUNDLE.matcher(text);
    if (text.length() <= LONGEST && bundle.matches()) {
      boolean countFirst = bundle.group(1) != null;
      return finite(
          Integer.parseInt(bundle.group(countFirst ? 1 : 4))
              * parseRate(bundle.group(countFirst ? 2 : 3), mark));
    }
    Matcher parts = Shapes.WITH_UNIT.matcher(text);
    if (text.length() > LONGEST || !parts.matches()) {
      return Double.NaN;
    }
    return finite(
        parse(parts.group(1), mark) * Rates.bitsPerSecond(parts.group(2)).orElse(Double.NaN));
  }

  /** Returns the value of a number with or without a unit, or NaN. */
  public static double parseAny(String text, DecimalMark mark) {
    double plain = parse(text, mark);
    return Double.isNaN(plain) ? parseRate(text, mark) : plain;
  }

  /** The same for a number with any unit that a column may have: of rate, of time or of money. */
  public static double parseWithAnyUnit(String text, DecimalMark mark) {
    double amount = parseAny(text, mark);
    amount = Double.isNaN(amount) ? Durations.parse(text, mark) : amount;
    return Double.isNaN(amount) ? parse(withoutCurrency(text), mark) : amount;
  }

  /** Returns the number in a price such as €50. */
  public static String withoutCurrency(String text) {
    return CURRENCY.matcher(text).replaceFirst("");
  }
}
