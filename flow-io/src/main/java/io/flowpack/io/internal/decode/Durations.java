package io.flowpack.io.internal.decode;

import com.google.common.base.Ascii;
import io.flowpack.io.DecimalMark;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Latencies with a unit of time, in a cell, an option or a heading. All come out in milliseconds.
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
  private static final int LONGEST = 100;

  private Durations() {}

  /** Returns NaN unless the text is a number and a unit. */
  public static double parse(String text, DecimalMark mark) {
    Matcher parts = AMOUNT.matcher(text);
    return text.length() <= LONGEST && parts.matches()
        ? Numerals.parse(parts.group(1), mark) * milliseconds(parts.group(2))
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
