package io.flowpack.io.internal.wording;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Ascii;
import io.flowpack.io.internal.values.Durations;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.OptionalDouble;

/** Numbers for people to read, the same in every locale. */
public final class Figures {
  private static final List<String> PREFIXES = List.of("", "k", "M", "G", "T");

  private static final double MINUTES_A_YEAR = 60 * Durations.HOURS_A_YEAR;

  private Figures() {}

  /** Returns four significant digits, or all the whole digits, grouped by commas. */
  public static String amount(double value) {
    return amount(value, 4, RoundingMode.HALF_EVEN);
  }

  public static String amount(double value, int digits, RoundingMode rounding) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "unknown" : "unlimited";
    }
    // Rounding noise must not tip a directed rounding: 2.0000000000000004 is at most 2.
    BigDecimal exact = new BigDecimal(value, new MathContext(14));
    int wholeDigits = exact.precision() - exact.scale();
    boolean extreme = value != 0 && (wholeDigits > 13 || wholeDigits < -5);
    BigDecimal rounded =
        exact
            .round(new MathContext(extreme ? digits : Math.max(digits, wholeDigits), rounding))
            .stripTrailingZeros();
    if (extreme) {
      return Ascii.toLowerCase(rounded.toString());
    }
    StringBuilder text = new StringBuilder(rounded.toPlainString());
    int end = text.indexOf(".") < 0 ? text.length() : text.indexOf(".");
    for (int at = end - 3; at > (value < 0 ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  public static String percent(double share) {
    return Double.isFinite(share)
        ? amount(100 * share, 3, RoundingMode.HALF_EVEN) + "%"
        : amount(share);
  }

  /** Returns a count with its noun: "1 link", "2 links". */
  public static String count(long count, String noun) {
    return amount((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns a number that reads back exactly, with no needless ".0". */
  public static String exact(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      return Long.toString((long) value);
    }
    return value == POSITIVE_INFINITY ? "inf" : Double.toString(value);
  }

  /** Whether a peak utilization counts as fitting, as it does for plans. */
  public static boolean fits(double peak) {
    return peak <= 1 + 1e-6;
  }

  /** Rounds down, so that "at least" stays true. */
  public static String leastPercent(double share) {
    return amount(100 * share, 3, RoundingMode.DOWN) + "%";
  }

  /** Whether a gap is no more than rounding, as {@code verify} judges that. */
  static boolean isExact(double gap) {
    return gap <= 1e-9;
  }

  /** Whether a cost is the least possible, to the tolerance within which a plan fits. */
  static boolean isLeast(double cost, double bound) {
    return cost <= bound * (1 + 1e-6);
  }

  /** Rounds up, so that "within" stays true. */
  static String gap(double gap) {
    return amount(100 * gap, 2, RoundingMode.CEILING) + "%";
  }

  /**
   * Returns a capacity or some traffic. In bit/s it has a prefix, as in 2.5G; any other unit is the
   * reader's own.
   */
  public static String rate(double value, OptionalDouble unit, RoundingMode rounding) {
    int thousands = 0;
    while (unit.orElse(0) == 1
        && Double.isFinite(value)
        && thousands < PREFIXES.size() - 1
        && value >= Math.pow(1000, thousands + 1)) {
      thousands++;
    }
    return amount(value / Math.pow(1000, thousands), 4, rounding) + PREFIXES.get(thousands);
  }

  public static double minutesAYear(double shareOfTime) {
    return shareOfTime * MINUTES_A_YEAR;
  }
}
