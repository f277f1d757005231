package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.routers.Rule.rule;

import com.google.common.collect.ImmutableList;
import java.util.List;

/** How each vendor prints an LSP: its first line, and the lines below that matter. */
enum IsisDialect {
  /** It comes first, as its heading also fits Cisco's rule. */
  HUAWEI(
      rule(
          Part.LSP
              + "[*+]? 0x"
              + Part.HEX
              + " 0x\\p{XDigit}+ (\\d+)(?: \\(\\d+\\))? \\d+ (?:0|(\\d))/\\d/(?:0|(1))$",
          Fact.LSP,
          Fact.HEX_SEQUENCE,
          Fact.LIFETIME,
          Fact.ATTACHED,
          Fact.OVERLOAD),
      List.of(
          rule("\\+NBR ID " + Part.NODE + " COST: " + Part.METRIC, Fact.WIDE, Fact.METRIC),
          rule("NBR ID " + Part.NODE + " COST: " + Part.METRIC, Fact.NARROW, Fact.METRIC),
          rule("\\S*(?:Adj|X)-Sid ", Fact.RESTATED),
          rule("\\+?NBR ID", Fact.UNREADABLE))),

  /** IOS XE, IOS XR and NX-OS. */
  CISCO(
      rule(
          Part.LSP
              + " ?\\\\? ?\\*? ?0x"
              + Part.HEX
              + " 0x\\p{XDigit}+ (\\d+).* (?:0|(\\d))/\\d/(?:0|(1))(?:/\\d)?(?: \\(\\d+\\))?$",
          Fact.LSP,
          Fact.HEX_SEQUENCE,
          Fact.LIFETIME,
          Fact.ATTACHED,
          Fact.OVERLOAD),
      List.of(
          rule(
              "(?=.* IS-Extended " + Part.NODE + "$)Metric: " + Part.METRIC + " IS-E",
              Fact.WIDE,
              Fact.METRIC),
          rule(
              "(?=.* IS " + Part.NODE + "$)Metric: " + Part.METRIC + " IS ",
              Fact.NARROW,
              Fact.METRIC),
          rule("Extended IS : " + Part.NODE + " Metric : " + Part.METRIC, Fact.WIDE, Fact.METRIC),
          rule("MtExtend IS :", Fact.OTHER_TOPOLOGY),
          rule(Part.NODE + " Metric : " + Part.METRIC, Fact.NEXT_NEIGHBOR, Fact.METRIC),
          rule("Metric: \\S+ IS(?:-Extended| [^(]|$)|Extended IS\\b", Fact.UNREADABLE))),
  FRR(
      rule(
          Part.LSP
              + " ?\\*? \\d+ 0x"
              + Part.HEX
              + " 0x\\p{XDigit}+ (\\(|\\d+).* (?:0|(\\d))/\\d/(?:0|(1))$",
          Fact.LSP,
          Fact.HEX_SEQUENCE,
          Fact.LIFETIME,
          Fact.ATTACHED,
          Fact.OVERLOAD),
      List.of(
          rule(
              "Extended Reachability: " + Part.NODE + " \\(Metric: " + Part.METRIC + "\\)",
              Fact.WIDE,
              Fact.METRIC),
          rule(
              "IS Reachability: " + Part.NODE + " \\(Metric: " + Part.METRIC + "\\)",
              Fact.NARROW,
              Fact.METRIC),
          rule("IPv4 Interface Address:", Fact.NO_LINK),
          rule("(?:Extended|IS) Reachability", Fact.UNREADABLE))),
  JUNOS(
      rule(
          Part.LSP + " Sequence: (?:0x)?" + Part.HEX + ", Checksum: \\S+, Lifetime: (\\d+)",
          Fact.LSP,
          Fact.HEX_SEQUENCE,
          Fact.LIFETIME),
      List.of(
          rule(
              "Checksum:.*Attributes:(?=.*(Overload))?(?=.*(Attached))?",
              Fact.OVERLOAD,
              Fact.ATTACHED),
          rule(
              "IS extended neighbor: " + Part.NODE + ", Metric: default " + Part.METRIC,
              Fact.WIDE,
              Fact.METRIC),
          rule(
              "IS neighbor: " + Part.NODE + ", \\w+, Metric: default " + Part.METRIC,
              Fact.NARROW,
              Fact.METRIC),
          rule(
              "(?:IPV4 Unicast )?IS neighbor: " + Part.NODE + " Metric: " + Part.METRIC,
              Fact.LISTED,
              Fact.METRIC),
          rule("IS (?:extended )?neighbor:", Fact.UNREADABLE))),
  ARISTA(
      rule(
          "(?:[HU] )*"
              + Part.LSP
              + " (\\d{1,10}) \\d+ (\\d+) (?:\\d+ )?L\\d+ (?:"
              + Part.SYSTEM
              + "\\S+ )?<(.*Overload)?",
          Fact.LSP,
          Fact.SEQUENCE,
          Fact.LIFETIME,
          Fact.SYSTEM_ID,
          Fact.OVERLOAD),
      List.of(
          rule("IS Neighbor : " + Part.NODE + " Metric: " + Part.METRIC, Fact.WIDE, Fact.METRIC),
          rule(
              "IS Neighbor \\(Narrow[^)]*\\) ?: " + Part.NODE + " Metric: " + Part.METRIC,
              Fact.NARROW,
              Fact.METRIC),
          rule("IS Neighbor :", Fact.UNREADABLE))),
  NOKIA(
      rule("LSP ID : " + Part.LSP + " Level", Fact.LSP),
      List.of(
          rule(
              "Sequence : 0x" + Part.HEX + " .*Lifetime : (\\d+)",
              Fact.HEX_SEQUENCE,
              Fact.LIFETIME),
          rule("Attributes ?:(?=.*\\b(OV)\\b)?(?=.*\\b(ATT)\\b)?", Fact.OVERLOAD, Fact.ATTACHED),
          rule("TE IS Nbrs :", Fact.MAIN_TOPOLOGY),
          rule("MT IS Nbrs :", Fact.OTHER_TOPOLOGY),
          rule("Nbr : " + Part.NODE + "$", Fact.NEXT_NEIGHBOR),
          rule("Default Metric : " + Part.METRIC, Fact.METRIC),
          rule(
              "TE SRLGs|TE IP Reach|IPv6 Reach|MT IPv[46] Reach|(?:Internal|External) Reach|IS"
                  + " Neighbors",
              Fact.NO_LINK),
          rule("Nbr :", Fact.UNREADABLE)));

  /** What a line of an LSP can say. */
  enum Fact {
    LSP,
    SEQUENCE,
    HEX_SEQUENCE,
    LIFETIME,
    SYSTEM_ID,
    OVERLOAD,
    ATTACHED,
    HOSTNAME,
    ROUTER_ID,
    /** These three start an adjacency of their kind. */
    WIDE,
    NARROW,
    LISTED,
    /** One more under the last heading, which may be that of a topology other than IPv4's. */
    NEXT_NEIGHBOR,
    MAIN_TOPOLOGY,
    OTHER_TOPOLOGY,
    METRIC,
    RISK_NEIGHBOR,
    /** The last adjacency may be an earlier one again. */
    RESTATED,
    /** The lines that follow are not about the last adjacency. */
    NO_LINK,
    /** It starts as a neighbour does, and goes on otherwise. */
    UNREADABLE
  }

  /** Parts of patterns. All but the last are one group each. */
  static final class Part {
    static final String LSP = "(\\S+\\.\\p{XDigit}{2}-\\p{XDigit}{2})";
    static final String NODE = "(\\S+\\.\\p{XDigit}{2})\\b";
    static final String SYSTEM = "(\\p{XDigit}{4}\\.\\p{XDigit}{4}\\.\\p{XDigit}{4})";
    static final String HEX = "(\\p{XDigit}{1,8})";
    static final String METRIC = "(\\d{1,8})\\b";

    /** A line with a node's id and a metric, which is neither a prefix nor of another topology. */
    static final String LIKE_A_NEIGHBOR =
        "(?i)(?=.*\\.0\\p{XDigit}(?:[ ,]|$))"
            + "(?!.*(?:\\bMT\\b|IPv6|multicast|/\\d)).*(?:metric|cost)\\W+\\d";

    private Part() {}
  }

  @SuppressWarnings("ImmutableEnumChecker") // Rules never change.
  final ImmutableList<Rule<Fact>> heading;

  @SuppressWarnings("ImmutableEnumChecker")
  final ImmutableList<Rule<Fact>> body;

  IsisDialect(Rule<Fact> heading, List<Rule<Fact>> body) {
    this.heading = ImmutableList.of(heading);
    this.body =
        ImmutableList.<Rule<Fact>>builder()
            .addAll(body)
            .add(
                rule("(?:(?:IS-)?Hostname ?:|HOST NAME) (\\S+)", Fact.HOSTNAME),
                rule("(?i)(?:TE |IP |TE IPv4 )?Router ID ?:? " + LinkLines.ADDRESS, Fact.ROUTER_ID),
                rule(
                    "(?:MPLS |IPv6 |Application Specific )?(?:SRLGs?|Shared Risk Link Group)(?:"
                        + " neighbor)? ?: (?:Neighbor )?"
                        + Part.NODE,
                    Fact.RISK_NEIGHBOR),
                rule(Part.LIKE_A_NEIGHBOR, Fact.UNREADABLE))
            .build();
  }
}
