package io.flowpack.io.internal.wording;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Ascii;
import com.google.common.math.DoubleMath;
import io.flowpack.io.internal.values.Durations;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.model.Network;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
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

  /**
   * Returns three significant digits, or more where a share that does not fit would show as 100%.
   */
  public static String percent(double share) {
    if (!fits(share) && share < 1.005) {
      return amount(100 * share, 5, RoundingMode.CEILING) + "%";
    }
    return Double.isFinite(share)
        ? amount(withoutNoise(100 * share), 3, RoundingMode.HALF_EVEN) + "%"
        : amount(share);
  }

  /** A page holds its loads in single precision, and must round a near tie as the terminal does. */
  private static double withoutNoise(double value) {
    return new BigDecimal(value, new MathContext(6)).doubleValue();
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

  /** Returns a capacity or some traffic of a network. */
  public static String rate(double value, Network network) {
    return rate(value, network.rateUnit(), RoundingMode.HALF_EVEN);
  }

  /**
   * Returns a rate as an option or an edit would take it: 2.5G, 40 Mbyte/s, or a bare number if the
   * unit is not known.
   */
  public static String rate(double value, OptionalDouble unit, RoundingMode rounding) {
    if (unit.isEmpty() || value == 0 || !Double.isFinite(value)) {
      return amount(value, 4, rounding);
    }
    Optional<String> spelled = spelledUnit(unit.getAsDouble());
    if (spelled.isPresent()) {
      return amount(value, 4, rounding) + " " + spelled.get();
    }
    double bits = value * unit.getAsDouble();
    // With no prefix, a number would be taken to be in the network's unit.
    int thousands = unit.getAsDouble() == 1 ? 0 : 1;
    while (thousands < PREFIXES.size() - 1 && Math.abs(bits) >= Math.pow(1000, thousands + 1)) {
      thousands++;
    }
    return amount(bits / Math.pow(1000, thousands), 4, rounding) + PREFIXES.get(thousands);
  }

  /**
   * Returns the name of a unit of bytes or with a binary prefix, whose users would not know their
   * figures in bit/s.
   */
  public static Optional<String> spelledUnit(double unit) {
    return DoubleMath.isMathematicalInteger(Math.log10(unit))
        ? Optional.empty()
        : Optional.of(Rates.name(unit))
            .filter(name -> Rates.bitsPerSecond(name).orElseThrow() == unit);
  }

  /**
   * Returns a sum in the network's currency. It keeps its cents if there is a currency or they are
   * exact, so that a bill adds up.
   */
  public static String money(double value, Network network) {
    boolean hasCents =
        value >= 0.1
            && value < 1e9
            && Math.round(100 * value) % 100 != 0
            && (!network.currency().isEmpty()
                || (value >= 10
                    && DoubleMath.fuzzyEquals(100 * value, Math.rint(100 * value), 1e-4)));
    return inCurrency(
        hasCents ? String.format(Locale.ROOT, "%,.2f", value) : amount(value), network);
  }

  /** A sign stands before the figure, and a code after it. */
  static String inCurrency(String figure, Network network) {
    String currency = network.currency();
    return currency.length() <= 1 ? currency + figure : figure + " " + currency;
  }

  public static double minutesAYear(double shareOfTime) {
    return shareOfTime * MINUTES_A_YEAR;
  }
}
