package io.flowpack.io.internal.routers;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The one level or area of a dump that counts, as routers and segments. */
record Database(Scope scope, String areaAsPrinted, List<Vertex> vertices, Omissions omissions) {
  /** The lines that releases up to 1.1.0 passed over. */
  private static final Pattern ONCE_UNREAD =
      Pattern.compile(
          "ISIS instance: |Uni(?:dir)? Link (?:Avg )?Delay|Physical (?:LINK BW|Bandwidth)|.*Shared"
              + " Risk Link Group: Neighbor|Group ID|SRLG Value|\\S+-\\p{XDigit}{2}(?: ?\\\\| .*"
              + " \\(\\d+\\)$)");

  private static final int MOST_NAMED = 8;

  /** Takes the one that the options choose; of several, the largest backbone. */
  static Database in(Text text, Settings options) throws InputException {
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
    Scope scope = choose(byScope, text.place(), options);
    Omissions own = omissions.getOrDefault(scope, new Omissions());
    return new Database(
        scope,
        ospf.areaAsPrinted.getOrDefault(scope, scope.area()),
        scope.ospf()
            ? OspfVertices.of(byScope.get(scope), own)
            : IsisVertices.of(
                byScope.get(scope),
                isis.hostnameBySystemId,
                text.place(),
                own,
                options.has(EARLIER_RULES)),
        own);
  }

  private static Scope choose(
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
    Scope chosen = fitting.get(0);
    if (fitting.size() > 1) {
      place.warn(
          byScope.get(chosen).get(0).line,
          "of "
              + fitting.size()
              + " databases, took "
              + listed(List.of(chosen), routers)
              + "; left out "
              + listed(fitting.subList(1, fitting.size()), routers));
    }
    return chosen;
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
