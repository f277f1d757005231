package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.options.ReadingOptions.ALL_PAIRS;
import static io.flowpack.io.internal.options.ReadingOptions.AREA;
import static io.flowpack.io.internal.options.ReadingOptions.COUNTERS;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.INTERFACES;
import static io.flowpack.io.internal.options.ReadingOptions.TOTALS;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Node;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns the output of a router's show command into a draft. */
public final class RouterDump {
  private static final Pattern SIGN =
      Pattern.compile(
          "(?:IS-?IS [^,;\\n"
              + "]{0,80}[Ll]ink[- ][Ss]tate [Dd]atabase|LSP ?ID\\h++(?:LSP |Seq|Pdu|:)|OSPF Router"
              + " with ID \\(|OSPF database, Area |OSPF Process \\d+ with Router ID |Router Link"
              + " States \\(Area)");

  /** Every database has one of these, which are far quicker to look for. */
  private static final ImmutableList<String> WORDS =
      ImmutableList.of(".00-0", "OSPF ", "Link States");

  private static final Pattern ENCODED =
      Pattern.compile(
          "\"(?:att-p-ol|attPOl|lsaAge|isis-database|ospf-database)|<(?:isis|ospf)-database");

  private static final Pattern LAST_METRIC = Pattern.compile("(?is).*metrics?\\D{0,12}(\\d{1,9})");

  /** Capacities are shown in Gbit/s. */
  private static final double UNIT = 1e9;

  private final Draft draft;
  private final Domain domain;
  private final List<Circuit> circuits;
  private final boolean earlierRules;

  private RouterDump(Text text, Settings options) throws InputException {
    earlierRules = options.has(EARLIER_RULES);
    domain = new Domain(Database.in(text, options), text.place(), earlierRules);
    circuits = domain.circuits;
    draft =
        new Draft(
            text.place(),
            domain.databases.size() == 1
                ? domain.databases.get(0).scope().toString()
                : domain.toArea(false, false).toString());
    if (circuits.isEmpty()) {
      String why = domain.omissions.first();
      throw text.place()
          .error(
              0,
              "no two routers state each other in "
                  + draft.format
                  + (why.isEmpty() ? "" : "; " + why));
    }
  }

  /** Whether a text holds a database, however much stands before it. */
  public static boolean isOne(Text text) {
    return WORDS.stream().anyMatch(text.content()::contains) && TerminalLines.anyStarts(text, SIGN);
  }

  /** Refuses a database in JSON or XML, which would otherwise be taken for a faulty graph. */
  public static void checkNotEncoded(Text text) throws InputException {
    if (ENCODED.matcher(text.opening()).find()) {
      throw text.place()
          .error(
              0,
              "is a link-state database in JSON or XML, in which some routers leave entries out;"
                  + " give the plain text of the same command");
    }
  }

  public static Draft read(Text text, Settings options) throws InputException {
    RouterDump dump = new RouterDump(text, options);
    if (options.has(INTERFACES)) {
      InterfaceTable.apply(options.get(INTERFACES), dump.circuits, dump.draft, options);
    }
    dump.addRouters();
    dump.addLinks(text);
    dump.account(text);
    dump.noteMissingAreas(options);
    return dump.draft;
  }

  private void addRouters() throws InputException {
    Set<Vertex> linked =
        circuits.stream()
            .flatMap(circuit -> circuit.ports().stream())
            .map(Circuit.Port::router)
            .collect(Collectors.toSet());
    for (Vertex vertex : domain.routers.values()) {
      if (linked.contains(vertex)) {
        draft.addNode(
            vertex.line,
            Node.of(vertex.id).withLabel(vertex.label).withTransit(!vertex.overloaded));
      } else {
        domain.omissions.add(
            Omissions.Effect.NONE,
            vertex.flushed ? "routers whose entry is flushed" : "routers with no link in use",
            vertex.line,
            vertex.id);
      }
    }
  }

  private void addLinks(Text text) throws InputException {
    double count =
        circuits.stream().mapToDouble(circuit -> Math.pow(circuit.ports().size(), 2)).sum();
    Limits.checkHeap(draft.place, 0, Limits.BYTES_PER_NODE * count);
    for (Circuit circuit : circuits) {
      if (circuit.segment().isEmpty()) {
        circuit.ports().get(0).link().complete(circuit.ports().get(1).link());
        circuit.ports().get(1).link().complete(circuit.ports().get(0).link());
      }
      for (Circuit.Port from : circuit.ports()) {
        Map<String, String> attributes = attributes(from.link(), circuit.segment());
        from.link()
            .unreadLines()
            .forEach(
                unread ->
                    domain.omissions.add(
                        unread.effect(), unread.cause(), unread.line(), unread.name()));
        for (Circuit.Port to : circuit.ports()) {
          if (to.router().equals(from.router())) {
            continue;
          }
          if (from.link().isDown || to.link().isDown) {
            domain.omissions.add(
                Omissions.Effect.NONE,
                "links out of service",
                from.link().line,
                from.router().id + " → " + to.router().id);
          } else {
            draft.addLink(
                from.link().line, from.router().id, to.router().id, LinkModel.DIRECTED, attributes);
          }
        }
      }
    }
    draft.unit = OptionalDouble.of(UNIT);
    draft.hasStandardAttributes = true;
    draft.modelsAreSettled = true;
    draft.area =
        Optional.of(
            domain.toArea(
                earlierRules
                    ? domain.hasOnly(Adjacency.Kind.NARROW)
                    : domain.routers.values().stream()
                        .anyMatch(vertex -> vertex.statesNarrowMetrics),
                text.content().contains("ISIS instance: ")));
  }

  private static Map<String, String> attributes(Adjacency link, String segment) {
    double delay = Double.isNaN(link.delay) ? link.leastDelay : link.delay;
    Map<String, String> attributes = new LinkedHashMap<>();
    attributes.put(
        "bandwidth", Double.isNaN(link.bandwidth) ? "" : Figures.exact(link.bandwidth) + " bit/s");
    attributes.put("metric", Integer.toString(link.metric));
    attributes.put("delay", Double.isNaN(delay) ? "" : Figures.exact(delay));
    attributes.put(
        "srlg", link.riskGroups.isEmpty() ? "" : NameLists.of(List.copyOf(link.riskGroups)));
    attributes.put("shared_segment", segment);
    attributes.put(Role.INTERFACE.toString(), link.interfaceName);
    attributes.put(Role.ADDRESS.toString(), link.address);
    attributes.putAll(link.placing);
    attributes.putAll(link.columns);
    attributes.values().removeIf(String::isEmpty);
    return attributes;
  }

  private void account(Text text) {
    Place place = draft.place;
    domain.omissions.account(place, draft.uses, domain.databases.size() > 1);
    int pager = TerminalLines.pagerAtEnd(text);
    if (pager > 0) {
      place.doubt(
          pager,
          "the dump is cut off at a pager's question; turn paging off and show it again",
          Assumption.WHOLE_DUMP);
    } else if (mayEndWithinAMetric(text.content())) {
      place.doubt(
          0,
          "the dump ends within a line, so its last metric may be cut off; show it again",
          Assumption.WHOLE_DUMP,
          Topic.WEIGHT);
    }
    if (domain.hasOnly(Adjacency.Kind.LISTED)) {
      place.unknown(
          0,
          "this dump does not show which routers are overloaded, so all carry transit; \"show isis"
              + " database extensive\" does");
    }
  }

  /**
   * Routes between the routers that it holds stay within its areas, but traffic that is not listed
   * by name may come from others.
   */
  private void noteMissingAreas(Settings options) {
    draft.missingAreas = domain.missingAreas().filter(lack -> !earlierRules && !options.has(AREA));
    if (draft.missingAreas.isPresent()
        && (options.has(ALL_PAIRS)
            || options.has(COUNTERS)
            || options.has(TOTALS)
            || (domain.databases.size() > 1 && !domain.databases.get(0).scope().isBackbone()))) {
      draft.place.doubt(0, draft.missingAreas.get(), Assumption.WHOLE_DUMP);
      draft.missingAreas = Optional.empty();
    }
    draft.missingAreas.ifPresent(lack -> draft.place.warn(0, lack));
  }

  /**
   * Many files lack the last line break, so the metric must also be unlike that of the way back.
   */
  private boolean mayEndWithinAMetric(String content) {
    Matcher end = LAST_METRIC.matcher(content.substring(Math.max(0, content.length() - 30)));
    if (!end.matches()) {
      return false;
    }
    List<Integer> metrics =
        Lists.transform(
            Collections.max(
                    circuits,
                    Comparator.comparingInt(
                        circuit ->
                            circuit.ports().stream()
                                .mapToInt(port -> port.link().line)
                                .max()
                                .orElseThrow()))
                .ports(),
            port -> port.link().metric);
    return metrics.contains(Integer.valueOf(end.group(1))) && Set.copyOf(metrics).size() > 1;
  }
}
