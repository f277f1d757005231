package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.routers.Rule.rule;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Numerals;
import java.util.regex.Pattern;

/**
 * The lines that describe a link for traffic engineering, in all vendors' words. The first of each
 * counts.
 */
final class LinkLines {
  private enum Fact {
    ADDRESS,
    REMOTE_ADDRESS,
    INTERFACE_ID,
    BYTES_A_SECOND,
    RATE,
    DELAY,
    LEAST_DELAY,
    RISK_GROUPS,
    /** A line of numbers, which are risk groups only under such a heading. */
    NUMBERS
  }

  static final String ADDRESS = "(\\d{1,3}(?:\\.\\d{1,3}){3})";
  private static final String NUMBER = "\\d[\\d.]*(?:e\\+\\d+)?";
  private static final String ONE_OF = "Interface IP Address\\(es\\):(?: \\d+ #0:)? ";

  /** Junos and FRR print the value of these on the next line. */
  static final Pattern CONTINUED =
      Pattern.compile(
          "\\w+ \\(\\d+\\), length \\d+:|(?:Local|Remote) Interface IP Address\\(es\\): \\d+");

  private static final ImmutableList<Rule<Fact>> RULES =
      ImmutableList.of(
          rule("Local " + ONE_OF + ADDRESS, Fact.ADDRESS),
          rule(
              "(?:(?:IPv4 )?Interface (?:IP )?Address|IP address|(?:IF|Lcl) Addr|LocIfAdr [^:]*) ?:"
                  + " "
                  + ADDRESS,
              Fact.ADDRESS),
          rule("Remote " + ONE_OF + ADDRESS, Fact.REMOTE_ADDRESS),
          rule(
              "(?:(?:IPv4 )?Neighbor(?:'s)? (?:IP )?[Aa]ddress|Nbr IP|Rem Addr|RemIfAdr [^:]*) ?: "
                  + ADDRESS,
              Fact.REMOTE_ADDRESS),
          rule("Local [Ii]nterface (?:ID|index) ?: (\\d+)", Fact.INTERFACE_ID),
          rule(
              "Maximum [Bb]andwidth ?: (" + NUMBER + ")(?: \\(Bytes/sec\\))?$",
              Fact.BYTES_A_SECOND),
          rule(
              "(?:Physical BW|Maximum bandwidth|Maximum link BW|MaxLink BW|MaxBW [^:]*) ?: ("
                  + NUMBER
                  + " ?[kKMGT]?b(?:ps|its/sec))",
              Fact.RATE),
          rule(
              "(?i)(?:(?:Normal|Anomalous) Average Link|Link Average|(?:Average )?unidirectional"
                  + " link) delay ?: (\\d{1,9})\\b(?! ?ms)",
              Fact.DELAY),
          rule(
              "(?i)(?:(?:Link |Normal |Anomalous )?Min(?:/Max)? (?:unidirectional )?(?:link"
                  + " )?delay|Delay Min) ?: (\\d{1,9})\\b(?! ?ms)",
              Fact.LEAST_DELAY),
          rule(
              "(?:Uni Link Delay\\(Avg\\.\\)|Unidir Link Avg Delay)"
                  + "(?:.*Value)?[ :]+(\\d{1,9})\\b(?! ?ms)",
              Fact.DELAY),
          rule("(?:SRLGs?|Shared Risk Link Groups?) ?: (\\d[\\d, ]*)$", Fact.RISK_GROUPS),
          rule("((?:\\[\\d+\\]: )?\\d[\\d\\[\\]:, ]*)$", Fact.NUMBERS));

  private LinkLines() {}

  /** Takes whether the lines are under a heading of risk groups. */
  static void read(String line, Adjacency link, boolean listsRiskGroups) throws InputException {
    Rule.apply(
        RULES,
        line,
        (fact, value) ->
            take(listsRiskGroups && fact == Fact.NUMBERS ? Fact.RISK_GROUPS : fact, value, link));
  }

  private static void take(Fact fact, String value, Adjacency link) {
    switch (fact) {
      case ADDRESS -> link.address = first(link.address, value);
      case REMOTE_ADDRESS -> link.remoteAddress = first(link.remoteAddress, value);
      case INTERFACE_ID -> link.interfaceId = first(link.interfaceId, value);
      case BYTES_A_SECOND -> takeBandwidth(link, 8 * Numerals.parse(value, DecimalMark.POINT));
      case RATE -> takeBandwidth(link, Numerals.parseRate(value, DecimalMark.POINT));
      case DELAY ->
          link.delay = Double.isNaN(link.delay) ? Integer.parseInt(value) / 1e3 : link.delay;
      case LEAST_DELAY ->
          link.leastDelay =
              Double.isNaN(link.leastDelay) ? Integer.parseInt(value) / 1e3 : link.leastDelay;
      case RISK_GROUPS ->
          Splitter.on(CharMatcher.anyOf(", "))
              .omitEmptyStrings()
              .split(value.replaceAll("\\[\\d+\\]:", " "))
              .forEach(link.riskGroups::add);
      case NUMBERS -> {}
    }
  }

  private static String first(String known, String value) {
    return known.isEmpty() && !value.equals("0.0.0.0") ? value : known;
  }

  /** A router that does not know the bandwidth states 0. */
  private static void takeBandwidth(Adjacency link, double rate) {
    if (Double.isNaN(link.bandwidth) && rate > 0 && Double.isFinite(rate)) {
      link.bandwidth = rate;
    }
  }
}
