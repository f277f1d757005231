package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.routers.Rule.rule;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Numerals;
import java.util.List;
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
    REMOTE_INTERFACE_ID,
    BYTES_A_SECOND,
    RATE,
    DELAY,
    LEAST_DELAY,
    RISK_GROUPS,
    /** A line of numbers, which are risk groups only under such a heading. */
    NUMBERS
  }

  static final String UNREAD = "lines that cannot be read";
  static final String ADDRESS = "(\\d{1,3}(?:\\.\\d{1,3}){3})";
  private static final String NUMBER = "\\d[\\d.]*(?:e\\+\\d+)?";
  private static final String ID = "(?:[Ii]nterface |[Ll]ink )?(?:ID|index|identifier) ?:";
  private static final String ONE_OF = "Interface IP Address\\(es\\):(?: \\d+ #0:)? ";

  /** Junos and FRR print the value of these on the next line. */
  static final Pattern CONTINUED =
      Pattern.compile(
          "\\w+ \\(\\d+\\), length \\d+:|(?:Local|Remote) Interface IP Address\\(es\\): \\d+");

  private static final ImmutableList<Rule<Fact>> RULES =
      ImmutableList.of(
          rule("Local " + ONE_OF + ADDRESS, Fact.ADDRESS),
          rule(
              "(?i)(?:(?:IPv4 )?Interface (?:IP )?Address|IP address|(?:IF|Lcl) Addr|LocIfAdr"
                  + " [^:]*) ?: "
                  + ADDRESS,
              Fact.ADDRESS),
          rule("Remote " + ONE_OF + ADDRESS, Fact.REMOTE_ADDRESS),
          rule(
              "(?:(?:IPv4 )?Neighbor(?:'s)? (?:IP )?[Aa]ddress|Nbr IP|Rem Addr|RemIfAdr [^:]*) ?: "
                  + ADDRESS,
              Fact.REMOTE_ADDRESS),
          rule(
              "(?:Local(?: " + ID + ")?|LclId ?:) (\\d+)(?:, Remote(?: " + ID + ")? (\\d+))?",
              Fact.INTERFACE_ID,
              Fact.REMOTE_INTERFACE_ID),
          rule("(?:Remote " + ID + "|RmtId ?:) (\\d+)", Fact.REMOTE_INTERFACE_ID),
          rule(
              "Maximum [Bb]andwidth ?: (" + NUMBER + ")(?: \\(Bytes/sec\\))?$",
              Fact.BYTES_A_SECOND),
          rule(
              "(?i)(?:Physical|Max(?:imum)?) ?(?:link )?(?:BW|bandwidth)(?: \\(\\d+\\), length"
                  + " \\d+)? ?: ("
                  + NUMBER
                  + " ?[kmgt]?(?:bps|b(?:it|yte)s?/s(?:ec)?))",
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
          rule(
              "(?i)(?:(?:SRLGs?|Shared Risk Link Groups?)(?: (?:values?|ids?))?|Group ID) ?:"
                  + " (\\d[\\d, ]*)$",
              Fact.RISK_GROUPS),
          rule("((?:\\[\\d+\\]: )?\\d[\\d\\[\\]:, ]*)$", Fact.NUMBERS));

  /** The words of a line that may state what the rules are for, and those that show it does not. */
  private record Sign(Omissions.Effect effect, List<String> words, List<String> unless) {
    boolean isIn(String lower) {
      return words.stream().anyMatch(lower::contains) && unless.stream().noneMatch(lower::contains);
    }
  }

  private static final Sign OF_GROUPS =
      new Sign(Omissions.Effect.GROUPS, List.of("srlg", "shared risk"), List.of("exclu"));
  private static final ImmutableList<Sign> SIGNS =
      ImmutableList.of(
          new Sign(
              Omissions.Effect.BANDWIDTH,
              List.of("bandw", "bw", "speed"),
              List.of("res", "rsv", "avail", "util", "pool", "prio", "lsp", "[")),
          new Sign(Omissions.Effect.DELAY, List.of("delay", "latency"), List.of("var", "algo")),
          OF_GROUPS);

  private LinkLines() {}

  static void read(int line, String text, Adjacency link) throws InputException {
    if (!Rule.apply(RULES, text, (fact, value) -> take(fact, value, link))) {
      String lower = Ascii.toLowerCase(text);
      for (Sign sign : SIGNS) {
        if (sign.isIn(lower)) {
          link.unread.add(new Adjacency.Unread(sign.effect(), UNREAD, line, Place.quote(text)));
        }
      }
    }
  }

  static boolean mentionsRiskGroups(String text) {
    return OF_GROUPS.isIn(Ascii.toLowerCase(text));
  }

  private static void take(Fact fact, String value, Adjacency link) {
    switch (fact) {
      case ADDRESS -> link.address = first(link.address, value);
      case REMOTE_ADDRESS -> link.remoteAddress = first(link.remoteAddress, value);
      case INTERFACE_ID -> link.interfaceId = first(link.interfaceId, value);
      case REMOTE_INTERFACE_ID -> link.remoteInterfaceId = first(link.remoteInterfaceId, value);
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
      case NUMBERS -> {
        if (link.kind == Adjacency.Kind.DETAILS) {
          take(Fact.RISK_GROUPS, value, link);
        }
      }
    }
  }

  private static String first(String known, String value) {
    return known.isEmpty() && !value.equals("0.0.0.0") && !value.equals("0") ? value : known;
  }

  /** A router that does not know the bandwidth states 0. */
  private static void takeBandwidth(Adjacency link, double rate) {
    if (Double.isNaN(link.bandwidth) && rate > 0 && Double.isFinite(rate)) {
      link.bandwidth = rate;
    }
  }
}
