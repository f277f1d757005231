package io.flowpack.io.internal.values;

import com.google.common.base.Ascii;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Times with a unit, in a cell, an option or a heading. Latencies come out in milliseconds, and the
 * times between failures and to repair in hours.
 */
public final class Durations {
  private static final String UNIT = "(?:[nmuµμ]|nano|micro|milli)?(?:seconds?|secs?|s)";
  private static final Pattern AMOUNT = Pattern.compile("(?iu)(.*[\\d.,])\\h*(" + UNIT + ")");
  private static final Pattern HEADING =
      Pattern.compile(
          "(?iu)(.+?)(?:[ _-]*[(\\[](?:in )?("
              + UNIT
              + ")[)\\]]|[ _/-]+(?:in )?("
              + UNIT
              + ")|([nmuµμ]s(?:ec)?))");
  private static final String LONG_UNIT =
      "seconds?|secs?|s|minutes?|mins?|hours?|hrs?|h|days?|d|weeks?|w|months?|years?|yrs?|y";
  private static final Pattern LONG_AMOUNT =
      Pattern.compile("(?iu)(.*[\\d.,])\\h*(" + LONG_UNIT + ")");
  private static final Pattern LONG_HEADING =
      Pattern.compile(
          "(?iu)(mtbf|mttr|.+?(?=[ _/(（\\[-]))[ _/(（\\[-]*(?:in )?(" + LONG_UNIT + ")[)）\\]]?");

  /** As a sheet and pandas write them: 36:00, and 1 days 12:00:00. */
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,6}) days?,? )?(\\d{1,9}):([0-5]\\d)(?::([0-5]\\d))?");

  public static final double HOURS_A_YEAR = 365.25 * 24;
  private static final int LONGEST = 100;

  private Durations() {}

  /** Returns NaN unless the text is a number and a unit. */
  public static double parse(String text, DecimalMark mark) {
    return amount(AMOUNT, Durations::milliseconds, text, mark);
  }

  private static double amount(
      Pattern form, ToDoubleFunction<String> unit, String text, DecimalMark mark) {
    Matcher parts = form.matcher(text);
    return text.length() <= LONGEST && parts.matches()
        ? Numerals.parse(parts.group(1), mark) * unit.applyAsDouble(parts.group(2))
        : Double.NaN;
  }

  /** Returns the unit that a heading names, as "delay (µs)" and "latency_us" do. */
  public static OptionalDouble ofHeading(String heading) {
    Matcher parts = HEADING.matcher(heading);
    return heading.length() <= LONGEST && parts.matches()
        ? Stream.of(parts.group(2), parts.group(3), parts.group(4))
            .filter(Objects::nonNull)
            .mapToDouble(Durations::milliseconds)
            .findFirst()
        : OptionalDouble.empty();
  }

  public static String withoutUnit(String heading) {
    Matcher parts = HEADING.matcher(heading);
    return heading.length() <= LONGEST && parts.matches() ? parts.group(1) : heading;
  }

  /**
   * Reads 4:30, or a number with a unit from seconds to years, as hours. Returns NaN for anything
   * else.
   */
  public static double hours(String text, DecimalMark mark) {
    Matcher clock = CLOCK.matcher(text);
    return clock.matches()
        ? 24 * Times.field(clock, 1)
            + Times.field(clock, 2)
            + Times.field(clock, 3) / 60
            + Times.field(clock, 4) / 3600
        : amount(LONG_AMOUNT, Durations::hoursIn, text, mark);
  }

  /** Returns the hours in the unit that a heading names, as "MTTR (h)" and "mtbf_days" do. */
  public static OptionalDouble hoursOfHeading(String heading) {
    Matcher parts = LONG_HEADING.matcher(heading);
    return heading.length() <= LONGEST && parts.matches()
        ? OptionalDouble.of(hoursIn(parts.group(2)))
        : OptionalDouble.empty();
  }

  public static String withoutLongUnit(String heading) {
    Matcher parts = LONG_HEADING.matcher(heading);
    return heading.length() <= LONGEST && parts.matches() ? parts.group(1) : heading;
  }

  private static double hoursIn(String unit) {
    String lower = Ascii.toLowerCase(unit);
    return switch (lower.charAt(0)) {
      case 's' -> 1 / 3600.0;
      case 'm' -> lower.startsWith("mo") ? HOURS_A_YEAR / 12 : 1 / 60.0;
      case 'h' -> 1;
      case 'd' -> 24;
      case 'w' -> 7 * 24;
      default -> HOURS_A_YEAR;
    };
  }

  private static double milliseconds(String unit) {
    String lower = Ascii.toLowerCase(unit);
    return switch (lower.startsWith("micro") ? 'u' : lower.charAt(0)) {
      case 's' -> 1e3;
      case 'm' -> 1;
      case 'n' -> 1e-6;
      default -> 1e-3;
    };
  }
}
