package io.flowpack.io.internal.values;

import com.google.common.base.Ascii;
import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import java.util.Comparator;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Units of data rate, such as the G of 10G or the Mbit/s of 400 Mbit/s. */
public final class Rates {
  private static final Pattern UNIT =
      Pattern.compile("(?i)([kmgt]i?|) ?(bits?|bytes?|b|b?e)?(ps|/s|/sec|_s)?");

  /** A unit in a heading stands in brackets, or is spelled as a rate: "cap (G)", "bw_mbps". */
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(.+?)(?:[ _-]*[(\\[]([^)\\]]*)[)\\]]|[ _-]+(?:in"
              + " )?((?:[kmgt]i?)?b(?:it)?(?:ps|/s))|([kmgt]bps))");

  /** SNMP and the Topology Zoo say what unit these have. */
  private static final ImmutableMap<String, Double> STANDARD =
      ImmutableMap.of("ifspeed", 1.0, "ifhighspeed", 1e6, "linkspeedraw", 1.0);

  private static final Pattern OCTET = Pattern.compile("(?i)octet");
  private static final Pattern PER_SECOND =
      Pattern.compile("(?i)(?:[ _]?per[ _]?|(?<=(?:byte|bit|octet)s?)_)s(?:ec(?:ond)?)?(?![a-z])");
  private static final Pattern VOLUME =
      Pattern.compile("(?<![A-Za-z])[kKMGT]i?(?:B|[Bb]ytes?)[)\\]]?$");

  /** With one of these, as in "(Mbps x 1000)", a remark's unit is not that of the numbers. */
  private static final Pattern MULTIPLIER =
      Pattern.compile("(?i)\\b(?:x?10{2,}|1[,.' ]000)(?:s|x|\\b)|10\\^|\\b1e\\d|thousand|million");

  private static final int LONGEST_HEADING = 100;

  /**
   * In running text a unit is spelled as a rate. After a small number it is an amount, as in "the
   * 100 Gbps plan".
   */
  private static final String IN_TEXT =
      "(?i)(?<![a-z])(?<!\\b\\d{1,3} ?)(?:[kmgt]i?)?(?:bit|byte|b)s?(?:ps|/s(?:ec)?| per"
          + " second)(?![a-z])";

  private Rates() {}

  /** Returns how many bit/s the unit is, if it is one. */
  public static OptionalDouble bitsPerSecond(String unit) {
    Matcher parts =
        UNIT.matcher(
            unit.length() > 5
                ? unit.replaceFirst("(?i)^in ", "").replaceFirst("(?i) ?per ?sec(ond)?$", "/s")
                : unit);
    if (!parts.matches()) {
      return OptionalDouble.empty();
    }
    String prefix = Ascii.toLowerCase(parts.group(1));
    String what = Strings.nullToEmpty(parts.group(2));
    boolean perSecond = parts.group(3) != null;
    if (what.isEmpty() ? prefix.length() != 1 || perSecond : prefix.isEmpty() && !perSecond) {
      return OptionalDouble.empty();
    }
    // "MB/s", "MB/S" and "MBps" are bytes, but "MBPS" is only shouting.
    boolean bytes =
        Ascii.toLowerCase(what).startsWith("byte")
            || (what.equals("B") && prefix.length() == 2)
            || (what.equals("B") && perSecond && !parts.group(3).equals("PS"));
    return OptionalDouble.of(
        (bytes ? 8 : 1)
            * (prefix.isEmpty()
                ? 1
                : Math.pow(
                    prefix.length() == 2 ? 1024 : 1000, 1 + "kmgt".indexOf(prefix.charAt(0)))));
  }

  /**
   * Returns what gives a text the units that it had for a stored result: MB/S was once bits, and
   * octets, ifSpeed and bytes_per_sec named no unit.
   */
  public static UnaryOperator<String> spelling(boolean earlierRules) {
    return earlierRules
        ? text ->
            PER_SECOND
                .matcher(text.replace("B/S", "b/S").replace("B_S", "b_S"))
                .replaceAll(
                    found -> Ascii.equalsIgnoreCase(found.group(), " per second") ? "$0" : "?")
                .replaceAll("(?i)octet|^if(?=(high)?speed)", "?")
        : text -> text;
  }

  /** Returns the unit that a heading names, in bit/s. */
  public static OptionalDouble ofHeading(String written) {
    Double standard = STANDARD.get(Names.key(written));
    if (standard != null) {
      return OptionalDouble.of(standard);
    }
    String heading = OCTET.matcher(PER_SECOND.matcher(written).replaceAll("/s")).replaceAll("byte");
    Matcher parts = HEADING.matcher(heading);
    if (heading.length() > LONGEST_HEADING || !parts.matches()) {
      return Ascii.toLowerCase(heading).contains("b") ? inText(heading) : OptionalDouble.empty();
    }
    OptionalDouble unit =
        bitsPerSecond(
            Stream.of(parts.group(2), parts.group(3), parts.group(4))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("")
                .strip());
    return unit.isPresent() || MULTIPLIER.matcher(Strings.nullToEmpty(parts.group(2))).find()
        ? unit
        : inText(heading);
  }

  /** Returns the one unit that a title or a remark names. */
  public static OptionalDouble inText(String text) {
    double[] units =
        text.isEmpty()
            ? new double[0]
            : Pattern.compile(IN_TEXT)
                .matcher(text)
                .results()
                .flatMapToDouble(found -> bitsPerSecond(found.group()).stream())
                .distinct()
                .toArray();
    return units.length == 1
        ? OptionalDouble.of(units[0] * factorIn(text))
        : OptionalDouble.empty();
  }

  /** Reads the first words of "thousands of Mbps". */
  private static double factorIn(String text) {
    Matcher factor =
        Pattern.compile("(?i)(?:(thousand)|million)s? (?:of )?" + IN_TEXT).matcher(text);
    return !factor.find() ? 1 : factor.group(1) != null ? 1e3 : 1e6;
  }

  /** Returns the usual name of a unit of this many bit/s. */
  public static String name(double unit) {
    return Stream.of("bit/s", "byte/s")
        .flatMap(
            what ->
                Stream.of("", "k", "M", "G", "T", "Ki", "Mi", "Gi", "Ti")
                    .map(prefix -> prefix + what))
        .min(
            Comparator.comparingDouble(
                name -> Math.abs(Math.log(bitsPerSecond(name).orElseThrow() / unit))))
        .orElseThrow();
  }

  /** Whether a heading has a factor in its brackets, as "demand (thousands)" does. */
  public static boolean namesAMultiple(String heading) {
    return MULTIPLIER.matcher(remark(heading)).find();
  }

  /** Whether a text ends in bytes with no time, as "5 GB" and "traffic (GiB)" do. */
  public static boolean namesAVolume(String text) {
    return VOLUME.matcher(text).find();
  }

  /** Returns what a heading has in brackets at its end, or an empty text. */
  public static String remark(String heading) {
    Matcher parts = HEADING.matcher(heading);
    return heading.length() <= LONGEST_HEADING && parts.matches()
        ? Strings.nullToEmpty(parts.group(2)).strip()
        : "";
  }

  /** Returns a heading without its unit, or any other remark in brackets. */
  public static String withoutUnit(String heading) {
    Matcher parts = HEADING.matcher(heading);
    return heading.length() <= LONGEST_HEADING && parts.matches() ? parts.group(1) : heading;
  }
}
