package io.flowpack.io.internal.draft;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import io.flowpack.io.internal.values.Rates;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a monitoring system's heading or cell says of the traffic under it. */
public final class TrafficHeadings {
  private static final ImmutableSet<String> INWARD =
      ImmutableSet.of("in", "inbound", "incoming", "input", "ingress", "rx", "receive", "received");
  private static final ImmutableSet<String> OUTWARD =
      ImmutableSet.of(
          "out",
          "outbound",
          "outgoing",
          "output",
          "egress",
          "tx",
          "transmit",
          "transmitted",
          "sent");
  private static final Pattern NO_TRAFFIC =
      Pattern.compile("err|discard|drop|p(?:ac)?ke?t|pps|power|dbm|crc|queue");
  private static final Splitter WORDS =
      Splitter.onPattern("[^A-Za-z]+|(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{1,7})")
          .omitEmptyStrings();

  private TrafficHeadings() {}

  /** Returns {@link Role#IN} or {@link Role#OUT}, if the text names just one of them. */
  public static Optional<Role> direction(String text) {
    // In "load in Mbps", the word is no direction.
    String bare =
        text.replaceFirst(
            "(?i)(?<=\\S)[ _(\\[]+in["
                + " _]+(?:%|percent|pct|[kmgt]?(?:bit|byte|b)s?(?:ps|/s\\w*))[)\\]]?$",
            "");
    List<String> words = WORDS.splitToStream(bare).map(Ascii::toLowerCase).toList();
    boolean in = !Collections.disjoint(words, INWARD);
    boolean out = !Collections.disjoint(words, OUTWARD);
    return in == out || NO_TRAFFIC.matcher(Ascii.toLowerCase(text)).find()
        ? Optional.empty()
        : Optional.of(in ? Role.IN : Role.OUT);
  }

  public static boolean namesPercent(String heading) {
    return heading.matches("(?is).*(?:%|percent|pct).*");
  }

  public static boolean namesUtilization(String heading) {
    return heading.matches("(?is).*util.*") || namesPercent(heading);
  }

  /** As SNMP's counters of octets do, which only ever grow. */
  public static boolean namesACount(String heading) {
    return Rates.namesAVolume(heading)
        || (heading.matches("(?is).*(?:octet|byte).*") && Rates.ofHeading(heading).isEmpty());
  }
}
