package io.flowpack.io.internal.text;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import io.flowpack.io.DecimalMark;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people write them: with either decimal mark, with groups of digits, with a unit. */
public final class Numerals {
  private static final int LONGEST = 400;
  private static final String GROUPING = " '\u2019_\u00a0\u202f\u2009";
  private static final Set<String> UNLIMITED =
      Set.of("inf", "+inf", "infinity", "infinite", "unlimited", "\u221e");

  private Numerals() {}

  /** Patterns are compiled only for a file that has more than plain numbers. */
  private static final class Shapes {
    static final Pattern POINT = shape(",", "\\.");
    static final Pattern COMMA = shape(".", ",");
    static final Pattern WITH_UNIT =
        Pattern.compile("(.*[\\d.,])[" + GROUPING + "]*([A-Za-z][A-Za-z/ ]*)");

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
      return Double.parseDouble(text);
    }
    if (text.length() > LONGEST
        || !(mark == DecimalMark.POINT ? Shapes.POINT : Shapes.COMMA).matcher(text).matches()) {
      return UNLIMITED.contains(Ascii.toLowerCase(text)) ? POSITIVE_INFINITY : Double.NaN;
    }
    String digits =
        CharMatcher.anyOf(GROUPING + (mark == DecimalMark.POINT ? "," : ".")).removeFrom(text);
    double value = Double.parseDouble(digits.replace(',', '.').replace('\u2212', '-'));
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** Whether the text is only digits, with at most one point if that is allowed. */
  public static boolean isPlain(String text, boolean allowPoint) {
    int points = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.') {
        points++;
      } else if (c < '0' || c > '9') {
        return false;
      }
    }
    return text.length() > points && text.length() < 300 && points <= (allowPoint ? 1 : 0);
  }

  /** Returns the bit/s of a number with a unit of rate, or NaN if it is none. */
  public static double parseRate(String text, DecimalMark mark) {
    Matcher parts = Shapes.WITH_UNIT.matcher(text);
    if (text.length() > LONGEST || !parts.matches()) {
      return Double.NaN;
    }
    double rate =
        parse(parts.group(1), mark) * Rates.bitsPerSecond(parts.group(2)).orElse(Double.NaN);
    return Double.isFinite(rate) ? rate : Double.NaN;
  }

  /** Returns the value of a number with or without a unit, or NaN. */
  public static double parseAny(String text, DecimalMark mark) {
    double plain = parse(text, mark);
    return Double.isNaN(plain) ? parseRate(text, mark) : plain;
  }
}
