package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.routers.Rule.rule;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import com.google.common.net.InetAddresses;
import io.flowpack.io.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the LSAs in a terminal's log, line by line. Cisco and FRR print them alike, and Junos
 * otherwise.
 */
final class OspfParser {
  private enum Fact {
    PROCESS,
    VRF,
    AREA,
    LSA,
    AGE,
    TYPE,
    ID,
    ADVERTISER,
    SEQUENCE,
    BITS,
    BORDER,
    LINK_COUNT,
    LINK,
    LINK_ID,
    LINK_DATA,
    METRIC,
    ATTACHED,
    HOSTNAME
  }

  private static final int MOST_AGE = 3600;

  /** The highest bit of an age is a flag (RFC 1793). */
  private static final int DO_NOT_AGE = 0x8000;

  private static final String IP = LinkLines.ADDRESS;

  private static final ImmutableList<Rule<Fact>> RULES =
      ImmutableList.of(
          // Cisco and FRR
          rule(
              "OSPF Router with ID \\S+(?: \\(Process ID ([^,) ]+)(?:,? VRF ([^) ]+))?)?",
              Fact.PROCESS,
              Fact.VRF),
          rule("VRF Name: (\\S+)", Fact.VRF),
          rule(".*(?:Link States|Opaque-LSA) \\(Area ([\\d.]+)", Fact.AREA),
          rule("()LS age: (?:MAXAGE\\()?(\\d{1,5})", Fact.LSA, Fact.AGE),
          rule("LS Type: (.*)", Fact.TYPE),
          rule("Link State ID: (\\S+)", Fact.ID),
          rule("Advertising Router: (\\S+)", Fact.ADVERTISER),
          rule("LS Seq Number: (?:0x)?(\\p{XDigit}{1,8})$", Fact.SEQUENCE),
          rule("Flags: 0x(\\p{XDigit}{1,2})\\b", Fact.BITS),
          rule("Area Border Router$", Fact.BORDER),
          rule("Number of Links: (\\d{1,6})", Fact.LINK_COUNT),
          rule("(?:Link connected to:? |Link-Type: )(.*)", Fact.LINK),
          rule("(?:\\(Link ID\\) [^:]*|Link[ -]ID ?): " + IP, Fact.LINK_ID),
          rule("\\(Link Data\\) [^:]*: " + IP, Fact.LINK_DATA),
          rule("TOS 0 Metrics?: (\\d{1,5})$", Fact.METRIC),
          rule("Attached Router: (\\S+)", Fact.ATTACHED),
          rule("(?i)(?:Dynamic )?Hostname(?: TLV)? ?: (\\S+)$", Fact.HOSTNAME),
          // Junos
          rule("OSPF database, Area ([\\d.]+)", Fact.AREA),
          rule(
              "()([A-Za-z]+) ?\\*?" + IP + " " + IP + " 0x(\\p{XDigit}{8}) (\\d{1,5}) 0x",
              Fact.LSA,
              Fact.TYPE,
              Fact.ID,
              Fact.ADVERTISER,
              Fact.SEQUENCE,
              Fact.AGE),
          rule(
              "bits (?:0x(\\p{XDigit}{1,2})|\\S+), link count (\\d{1,6})",
              Fact.BITS,
              Fact.LINK_COUNT),
          rule(
              "(?=.*, [Tt]ype (\\w+))id " + IP + ", data " + IP,
              Fact.LINK,
              Fact.LINK_ID,
              Fact.LINK_DATA),
          rule(
              "(?:Topology count: \\d+, Default metric:|TOS count \\d+, TOS 0 metric) (\\d{1,5})$",
              Fact.METRIC),
          rule("attached router " + IP, Fact.ATTACHED),
          rule("Linktype \\(1\\), length 1: (\\d)", Fact.LINK),
          rule("LinkID \\(2\\), length 4: " + IP, Fact.LINK_ID));

  private static final Pattern INSTANCE = Pattern.compile(" instance (\\S+)");

  final List<Advertisement> found = new ArrayList<>();

  /** To IOS XR, area 0 and area 0.0.0.0 are two names, and only the configured one will do. */
  final Map<Scope, String> areaAsPrinted = new HashMap<>();

  private final Map<Scope, Omissions> omissions;
  private Scope scope = Scope.unknown(true);
  private int line;
  private String unfinished = "";
  private @Nullable Advertisement lsa;
  private @Nullable Adjacency link;
  private boolean toSegment;

  private final boolean earlierRules;

  OspfParser(Map<Scope, Omissions> omissions, boolean earlierRules) {
    this.earlierRules = earlierRules;
    this.omissions = omissions;
  }

  /** A segment goes by the address of its designated router, which may also be a router's id. */
  static String segmentId(String address) {
    return "DR " + address;
  }

  void read(int number, String own) throws InputException {
    line = number;
    if (LinkLines.CONTINUED.matcher(own).matches()) {
      unfinished = own + " ";
      return;
    }
    String text = unfinished + own;
    unfinished = "";
    if (TerminalLines.isPrompt(own)) {
      Matcher instance = INSTANCE.matcher(own);
      scope = Scope.unknown(true).withVrf(instance.find() ? instance.group(1) : "");
      lsa = null;
    } else if (!Rule.apply(RULES, text, this::take)
        && lsa != null
        && link != null
        && lsa.kind == Advertisement.Kind.DETAILS) {
      LinkLines.read(line, text, link);
    }
  }

  private void take(Fact fact, String value) {
    switch (fact) {
      case PROCESS -> enter(scope.withProcess(value));
      case VRF -> enter(scope.withVrf(value));
      case AREA -> {
        enter(scope.withArea(value));
        areaAsPrinted.putIfAbsent(scope, value);
      }
      case LSA -> {
        lsa = new Advertisement(scope, line, 0);
        link = null;
        found.add(lsa);
      }
      default -> {
        if (lsa != null) {
          take(lsa, fact, value);
        }
      }
    }
  }

  private void enter(Scope next) {
    scope = next;
    lsa = null;
  }

  private void take(Advertisement entry, Fact fact, String value) {
    switch (fact) {
      case AGE -> {
        int age = Integer.parseInt(value);
        entry.expired = earlierRules ? age == MOST_AGE : age % DO_NOT_AGE >= MOST_AGE;
      }
      case TYPE -> {
        // Else the lines of the next entry would be taken for this one's.
        if (!entry.name.isEmpty()) {
          omit(
              Omissions.Effect.INCOMPLETE, "entries whose headings cannot be read", "line " + line);
          lsa = null;
        } else {
          entry.kind = kind(value);
        }
      }
      case ID -> entry.name = value;
      case BITS -> entry.isBorder = Integer.parseInt(value, 16) % 2 == 1;
      case BORDER -> entry.isBorder = true;
      case ADVERTISER -> entry.routerId = value;
      case SEQUENCE -> entry.sequence = Integer.parseUnsignedInt(value, 16);
      default -> {
        entry.linesBelowHeading++;
        takeContent(entry, fact, value);
      }
    }
  }

  private void takeContent(Advertisement entry, Fact fact, String value) {
    switch (fact) {
      case HOSTNAME -> entry.hostname = value;
      case LINK_COUNT -> entry.linksMissing = Integer.parseInt(value);
      case LINK -> startLink(entry, Ascii.toLowerCase(value));
      case ATTACHED -> {
        Adjacency member = new Adjacency(line, Adjacency.Kind.WIDE);
        member.neighbor = value;
        member.metric = 0;
        entry.adjacencies.add(member);
      }
      default -> {
        if (link != null) {
          takeOfLink(link, fact, value);
        } else if (fact == Fact.LINK_ID) {
          entry.isAtHome |= value.equals(entry.name);
        }
      }
    }
  }

  private void takeOfLink(Adjacency last, Fact fact, String value) {
    switch (fact) {
      case LINK_ID -> last.neighbor = toSegment ? segmentId(value) : value;
      // An unnumbered link states its interface's index in place of an address.
      case LINK_DATA -> {
        boolean unnumbered = value.startsWith("0.");
        last.address = unnumbered ? "" : value;
        last.interfaceId =
            unnumbered && !earlierRules && InetAddresses.isInetAddress(value)
                ? Integer.toString(TwoWayCheck.bits(value))
                : "";
      }
      default -> last.metric = Integer.parseInt(value);
    }
  }

  private static Advertisement.Kind kind(String type) {
    return switch (type) {
      case "Router", "Router Links", "router-LSA" -> Advertisement.Kind.ROUTER;
      case "Network", "Network Links", "network-LSA" -> Advertisement.Kind.SEGMENT;
      case "OpaqArea", "Opaque Area Link", "Area-Local Opaque-LSA" -> Advertisement.Kind.DETAILS;
      default -> Advertisement.Kind.OTHER;
    };
  }

  private void startLink(Advertisement entry, String type) {
    entry.linksMissing--;
    link = null;
    toSegment = type.matches(".*(?:transit|broadcast|multi-?access).*|2");
    if (toSegment || type.matches(".*point-?to-?point.*|1")) {
      link = new Adjacency(line, Adjacency.Kind.WIDE);
      entry.adjacencies.add(link);
    } else if (!type.contains("stub") && entry.kind == Advertisement.Kind.ROUTER) {
      omit(Omissions.Effect.UNMODELLED, "links that are virtual or of no known kind", entry.name);
    }
  }

  private void omit(Omissions.Effect effect, String cause, String name) {
    omissions.computeIfAbsent(scope, first -> new Omissions()).add(effect, cause, line, name);
  }
}
