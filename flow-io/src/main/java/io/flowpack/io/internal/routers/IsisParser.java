package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.routers.Rule.rule;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.routers.IsisDialect.Fact;
import io.flowpack.io.internal.routers.IsisDialect.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the LSPs in a terminal's log, line by line. */
final class IsisParser {
  /** What a line between the LSPs can say. */
  private enum Heading {
    PROCESS,
    VRF,
    LEVEL,
    COUNT,
    SYSTEM_ID,
    HOSTNAME
  }

  private static final ImmutableList<Rule<Heading>> HEADINGS =
      ImmutableList.of(
          rule("(?:Tag|Area) (?!Addresses)(\\S+):$", Heading.PROCESS),
          rule(
              "IS-?IS (?:Process|Instance): (\\S+) (?:LSP database )?VRF: (\\S+)",
              Heading.PROCESS,
              Heading.VRF),
          rule("ISIS instance: (\\S+), Routing Instance: (\\S+)", Heading.PROCESS, Heading.VRF),
          rule(
              "(?=.* Instance (\\d+) Database)(?:Router|Rtr) (\\S+) ISIS",
              Heading.PROCESS,
              Heading.VRF),
          rule("Database information for IS-?IS\\((\\d+)\\)", Heading.PROCESS),
          rule(
              "IS-IS (\\S+) \\(Level-([12])\\) Link State Database",
              Heading.PROCESS,
              Heading.LEVEL),
          rule(
              "(?i)(?:IS-?IS |Displaying )?level[- ]([12]) (?:link[- ]state )?database",
              Heading.LEVEL),
          rule(
              "(?:Total Level-\\d LSP count:|Total LSP\\(s\\):|Level \\(\\d\\) LSP Count :|(?=\\d+"
                  + " LSPs$)) ?(\\d{1,9})",
              Heading.COUNT),
          rule(
              "(?:[12] |\\* |[12] \\* )" + Part.SYSTEM + " (\\S+)$",
              Heading.SYSTEM_ID,
              Heading.HOSTNAME));

  /** A prefix, or a neighbour in another topology. */
  private static final Pattern OTHER_ENTRY =
      Pattern.compile(
          "(?=.*(?:Metric|COST|Reachability|[Pp]refix))(?:.*/\\d|.*\\.\\p{XDigit}{2}(?:[ ,]|$))");

  private static final Pattern LIKE_A_HEADING =
      Pattern.compile("(?:LSP ?ID ?: |[A-Z] ){0,2}" + Part.LSP + "(?![\\w,])");

  private static final Pattern INSTANCE = Pattern.compile(" (?:instance|vrf) (?!all)(\\S+)");

  final List<Advertisement> found = new ArrayList<>();

  /** From any table of hostnames in the log. */
  final Map<String, String> hostnameBySystemId = new HashMap<>();

  private final Map<Scope, Omissions> omissions;
  private Scope scope = Scope.unknown(false);
  private int listing;
  private int listed;
  private int line;
  private String systemId = "";
  private IsisDialect dialect = IsisDialect.CISCO;
  private @Nullable Advertisement lsp;
  private @Nullable Adjacency link;
  private boolean inOtherTopology;

  /** The line of a heading that no rule took, while the lines below it are read. */
  private int unreadHeading;

  private int indent;

  /** Only lines that are indented further are about the last adjacency. */
  private int indentOfLink;

  IsisParser(Map<Scope, Omissions> omissions) {
    this.omissions = omissions;
  }

  void read(int number, int depth, String text) throws InputException {
    line = number;
    indent = depth;
    if (TerminalLines.isPrompt(text)) {
      Matcher instance = INSTANCE.matcher(text);
      scope = Scope.unknown(false).withVrf(instance.find() ? instance.group(1) : "");
      lsp = null;
      unreadHeading = 0;
      listing++;
    } else if (!Rule.apply(HEADINGS, text, this::takeHeading) && !startsAnLsp(text)) {
      readBody(text);
    }
  }

  private void takeHeading(Heading heading, String value) {
    lsp = null;
    unreadHeading = 0;
    switch (heading) {
      case PROCESS -> scope = scope.withProcess(value).withVrf(scope.vrf());
      case VRF -> scope = scope.withVrf(value);
      case LEVEL -> {
        scope = scope.withArea(value);
        listing++;
        listed = 0;
      }
      case COUNT -> {
        if (listed > 0 && listed < Integer.parseInt(value)) {
          omit(
              "LSPs that are counted but not shown",
              line,
              (Integer.parseInt(value) - listed) + " of " + value);
        }
      }
      case SYSTEM_ID -> systemId = Ascii.toLowerCase(value);
      case HOSTNAME -> hostnameBySystemId.put(systemId, value);
    }
  }

  private boolean startsAnLsp(String text) throws InputException {
    for (IsisDialect each : text.indexOf('-') < 0 ? new IsisDialect[0] : IsisDialect.values()) {
      if (Rule.apply(each.heading, text, this::take)) {
        dialect = each;
        return true;
      }
    }
    return false;
  }

  private void readBody(String text) throws InputException {
    // A list of headings with nothing below them does no harm.
    if (LIKE_A_HEADING.matcher(text).lookingAt()) {
      lsp = null;
      unreadHeading = line;
    } else if (lsp == null && unreadHeading > 0 && OTHER_ENTRY.matcher(text).lookingAt()) {
      omit("entries whose headings cannot be read", unreadHeading, "line " + unreadHeading);
      unreadHeading = 0;
    }
    if (lsp == null) {
      return;
    }
    lsp.linesBelowHeading++;
    if (Rule.apply(dialect.body, text, this::take)) {
      return;
    }
    if (OTHER_ENTRY.matcher(text).lookingAt() || (indent > 0 && indent <= indentOfLink)) {
      link = null;
    }
    if (link != null) {
      LinkLines.read(line, text, link);
    } else if (LinkLines.mentionsRiskGroups(text)) {
      omissionsHere().add(Omissions.Effect.GROUPS, LinkLines.UNREAD, line, Place.quote(text));
    }
  }

  private void take(Fact fact, String value) {
    if (fact == Fact.LSP) {
      start(value);
    }
    Advertisement entry = requireNonNull(lsp);
    Adjacency last = link;
    link = null;
    switch (fact) {
      case LSP, NO_LINK -> {}
      case SEQUENCE -> entry.sequence = Long.parseLong(value);
      case HEX_SEQUENCE -> entry.sequence = Long.parseLong(value, 16);
      // FRR puts the time left to a purged LSP in brackets.
      case LIFETIME -> entry.expired = value.equals("0") || value.equals("(");
      case SYSTEM_ID -> entry.systemId = Ascii.toLowerCase(value);
      case OVERLOAD -> entry.overloaded = true;
      case ATTACHED -> entry.isBorder = true;
      case HOSTNAME -> entry.hostname = value;
      case ROUTER_ID -> entry.routerId = value;
      case WIDE ->
          add(entry, Adjacency.Kind.WIDE, value).mayBeRestated = dialect == IsisDialect.HUAWEI;
      case NARROW -> add(entry, Adjacency.Kind.NARROW, value);
      case LISTED -> add(entry, Adjacency.Kind.LISTED, value);
      case RISK_NEIGHBOR ->
          add(entry, Adjacency.Kind.DETAILS, value)
              .unread
              .add(
                  new Adjacency.Unread(
                      Omissions.Effect.GROUPS,
                      "risk groups that cannot be read",
                      line,
                      entry.name + " → " + value));
      case RESTATED -> {
        if (last != null) {
          last.restates = true;
        }
      }
      case NEXT_NEIGHBOR -> {
        if (!inOtherTopology) {
          add(entry, Adjacency.Kind.WIDE, value);
        }
      }
      case MAIN_TOPOLOGY, OTHER_TOPOLOGY -> inOtherTopology = fact == Fact.OTHER_TOPOLOGY;
      case METRIC -> {
        if (last != null && last.metric == Adjacency.NO_METRIC) {
          last.metric = Integer.parseInt(value);
          link = last;
        }
      }
      case UNREADABLE -> omit("neighbours whose lines cannot be read", line, entry.name);
    }
  }

  private void start(String id) {
    Advertisement entry = new Advertisement(scope, line, listing);
    int end = id.length();
    entry.name = id.substring(0, end - ".00-00".length());
    entry.pseudonode = Ascii.toLowerCase(id.substring(end - 5, end - 3));
    entry.fragment = id.substring(end - 2);
    entry.kind =
        entry.pseudonode.equals("00") ? Advertisement.Kind.ROUTER : Advertisement.Kind.SEGMENT;
    found.add(entry);
    listed++;
    inOtherTopology = false;
    lsp = entry;
  }

  private Adjacency add(Advertisement entry, Adjacency.Kind kind, String neighbor) {
    Adjacency added = new Adjacency(line, kind);
    added.neighbor = neighbor;
    entry.adjacencies.add(added);
    inOtherTopology = false;
    link = added;
    // Nokia puts a neighbour and its attributes side by side, under a heading.
    indentOfLink = dialect == IsisDialect.NOKIA ? indent - 1 : indent;
    return added;
  }

  private void omit(String cause, int at, String name) {
    omissionsHere().add(Omissions.Effect.INCOMPLETE, cause, at, name);
  }

  private Omissions omissionsHere() {
    return omissions.computeIfAbsent(scope, first -> new Omissions());
  }
}
