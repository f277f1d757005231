package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import com.google.common.graph.SuccessorsFunction;
import com.google.common.graph.Traverser;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One level or area of a dump, as routers and segments. */
record Database(Scope scope, String areaAsPrinted, List<Vertex> vertices, Omissions omissions) {
  /** The lines that releases up to 1.1.0 passed over. */
  private static final Pattern ONCE_UNREAD =
      Pattern.compile(
          "ISIS instance: |Uni(?:dir)? Link (?:Avg )?Delay|Physical (?:LINK BW|Bandwidth)|.*Shared"
              + " Risk Link Group: Neighbor|Group ID|SRLG Value|\\S+-\\p{XDigit}{2}(?: ?\\\\| .*"
              + " \\(\\d+\\)$)");

  private static final int MOST_NAMED = 8;

  /**
   * Returns those of one routing domain that the options choose, the backbone first. Of several
   * domains, it takes that of the largest backbone.
   */
  static List<Database> in(Text text, Settings options) throws InputException {
    Map<Scope, Omissions> omissions = new HashMap<>();
    IsisParser isis = new IsisParser(omissions);
    OspfParser ospf = new OspfParser(omissions, options.has(EARLIER_RULES));
    boolean hasOspf = text.content().contains("OSPF") || text.content().contains("LS age");
    for (TerminalLines.Line line : TerminalLines.of(text)) {
      if (!options.has(EARLIER_RULES) || !ONCE_UNREAD.matcher(line.text()).lookingAt()) {
        isis.read(line.number(), options.has(EARLIER_RULES) ? 0 : line.indent(), line.text());
        if (hasOspf) {
          ospf.read(line.number(), line.text());
        }
      }
    }
    ListMultimap<Scope, Advertisement> byScope =
        Multimaps.index(Iterables.concat(isis.found, ospf.found), entry -> entry.scope);
    if (byScope.values().stream().allMatch(entry -> entry.adjacencies.isEmpty())) {
      if (text.content().contains(" with Router ID ")) {
        throw text.place()
            .error(
                0,
                "is an OSPF database in the layout of Huawei or H3C, which is not read; show it on"
                    + " another vendor's router");
      }
      String why =
          omissions.values().stream().map(Omissions::first).sorted().findFirst().orElse("");
      if (!why.isEmpty()) {
        throw text.place()
            .error(0, "is a link-state database in a layout that is not known, as it has " + why);
      }
    }
    List<Scope> chosen = choose(byScope, text.place(), options);
    Map<String, String> hostnames =
        OspfVertices.hostnames(
            chosen.stream().flatMap(scope -> byScope.get(scope).stream()).toList());
    List<Database> all = new ArrayList<>();
    for (Collection<Scope> alike : Multimaps.index(chosen, Scope::area).asMap().values()) {
      Scope scope = alike.iterator().next();
      List<Advertisement> entries =
          alike.stream().flatMap(each -> byScope.get(each).stream()).toList();
      Omissions own = new Omissions();
      alike.stream().map(omissions::get).filter(Objects::nonNull).forEach(own::addAll);
      all.add(
          new Database(
              scope,
              ospf.areaAsPrinted.getOrDefault(scope, scope.area()),
              scope.ospf()
                  ? OspfVertices.of(entries, hostnames, own)
                  : IsisVertices.of(
                      entries,
                      isis.hostnameBySystemId,
                      text.place(),
                      own,
                      options.has(EARLIER_RULES)),
              own));
    }
    return all;
  }

  private static List<Scope> choose(
      ListMultimap<Scope, Advertisement> byScope, Place place, Settings options)
      throws InputException {
    Map<Scope, Long> routers =
        new LinkedHashMap<>(Maps.transformValues(byScope.asMap(), Database::linkedRouters));
    routers.values().removeIf(count -> count == 0);
    if (routers.isEmpty()) {
      throw place.error(
          0,
          "looks like a link-state database, but no router in it states a neighbour in the IPv4"
              + " topology; show it with \"detail\" (on Junos \"extensive\", on Huawei"
              + " \"verbose\"), or for OSPF with \"database router\"");
    }
    List<Scope> fitting =
        routers.keySet().stream()
            .filter(scope -> scope.isChosenBy(options))
            .sorted(
                Comparator.comparing((Scope scope) -> !scope.vrf().isEmpty())
                    .thenComparing(scope -> !scope.isBackbone())
                    .thenComparing(scope -> -routers.getOrDefault(scope, 0L)))
            .toList();
    if (fitting.isEmpty()) {
      throw place.error(
          0,
          "--area and --instance choose none of its databases: "
              + listed(routers.keySet(), routers));
    }
    Scope first = fitting.get(0);
    List<Scope> joined =
        options.has(EARLIER_RULES)
            ? List.of(first)
            : domainOf(first, List.copyOf(routers.keySet()), byScope);
    List<Scope> chosen = fitting.stream().filter(joined::contains).toList();
    List<Scope> others = fitting.stream().filter(scope -> !joined.contains(scope)).toList();
    if (!others.isEmpty()) {
      place.warn(
          byScope.get(first).get(0).line,
          "of "
              + fitting.size()
              + " databases, took "
              + listed(chosen, routers)
              + "; left out "
              + listed(others, routers));
    }
    return chosen;
  }

  /**
   * Each router may call the process by another name. It is the same one if both hold the same
   * entry in one area.
   */
  private static List<Scope> domainOf(
      Scope first, List<Scope> all, ListMultimap<Scope, Advertisement> byScope) {
    List<Scope> known =
        all.stream()
            .filter(scope -> scope.ospf() == first.ospf() && !scope.area().isEmpty())
            .toList();
    SuccessorsFunction<Scope> joined =
        scope ->
            known.stream()
                .filter(
                    other ->
                        other.instance().equals(scope.instance())
                            || (other.vrf().equals(scope.vrf())
                                && other.area().equals(scope.area())
                                && !Collections.disjoint(
                                    identities(byScope.get(scope)),
                                    identities(byScope.get(other)))))
                .toList();
    return first.area().isEmpty()
        ? List.of(first)
        : ImmutableList.copyOf(Traverser.forGraph(joined).breadthFirst(first));
  }

  private static Set<List<Object>> identities(List<Advertisement> entries) {
    return entries.stream()
        .filter(entry -> entry.kind == Advertisement.Kind.ROUTER && !entry.adjacencies.isEmpty())
        .map(
            entry ->
                List.<Object>of(
                    entry.name,
                    entry.sequence,
                    entry.adjacencies.stream()
                        .map(link -> link.neighbor + " " + link.metric)
                        .toList()))
        .collect(Collectors.toSet());
  }

  private static long linkedRouters(Collection<Advertisement> entries) {
    return entries.stream()
        .filter(entry -> entry.kind == Advertisement.Kind.ROUTER && !entry.adjacencies.isEmpty())
        .map(entry -> entry.name)
        .distinct()
        .count();
  }

  private static String listed(Collection<Scope> scopes, Map<Scope, Long> routers) {
    boolean oneInstance = routers.keySet().stream().map(Scope::instance).distinct().count() == 1;
    return Labels.some(
        scopes.stream()
            .map(
                scope ->
                    scope
                        + " ("
                        + Figures.count(routers.getOrDefault(scope, 0L), "router")
                        + ";"
                        + (oneInstance ? "" : " --instance " + scope.instance())
                        + (scope.area().isEmpty() ? "" : " --area " + scope.area())
                        + ")")
            .toList(),
        MOST_NAMED);
  }

  boolean hasOnly(Adjacency.Kind kind) {
    return vertices.stream()
        .flatMap(vertex -> vertex.adjacencies.stream())
        .allMatch(link -> link.kind == kind);
  }
}
