package io.flowpack.cli.internal.workbench;

import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;

import com.google.common.collect.Comparators;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.io.internal.answers.Premises;
import io.flowpack.io.internal.answers.View;
import io.flowpack.io.internal.options.Combination;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.page.PageData;
import io.flowpack.io.internal.wording.EcmpPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.WhatIfPhrases;
import io.flowpack.model.Circuit;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the page draws of one state, by {@link PageIndices}. */
final class LiveData {
  private static final int MOST_PATHS = 8;

  private final WhatIf start;
  private final WhatIf now;
  private final Rerouting routing;
  private final PageIndices indices;
  private final Network everyLink;
  private final boolean isSumOfPeriods;

  /** Takes a comparison whose start has no edits. */
  LiveData(Evaluations.Comparison comparison, Rerouting routing) {
    this.routing = routing;
    start = comparison.start();
    now = comparison.now();
    indices = new PageIndices(now.input);
    everyLink = indices.everyLink(now.input.network());
    isSumOfPeriods = Inputs.of(now.input).has(COMBINE, Combination.SUM);
  }

  JsonObject json(Premises premises, List<Scenario> groups, Body picks) {
    WhatIfPhrases.Peaks peaks = peaks(now);
    String change =
        now.input.edits().isEmpty() ? "" : WhatIfPhrases.change(peaks(start), peaks, routing);
    return JsonObject.of("answer", WhatIfPhrases.answer(peaks, routing))
        .and("remarks", (change + " " + WhatIfPhrases.proof(peaks, routing)).strip())
        .and(PageData.question("Workbench", EcmpPhrases.title(routing), premises, Map.of()))
        .and(PageData.links(everyLink, now.input.network(), indices::link, indices::node))
        .and("views", views())
        .and("linksAsRead", start.network.links().size())
        .and("stated", stated())
        .and("cells", indices.history.cells())
        .and("takenOutBy", indices.history.takenOutBy())
        .and("removedNodes", indices.removedNodes())
        .and("isolated", isolatedNodes())
        .and("circuits", Lists.transform(everyLink.circuits(), Circuit::links))
        .and(
            "groups",
            Lists.transform(
                groups,
                group ->
                    JsonObject.of("name", group.name())
                        .and("links", indices.links(group.failedLinks()))))
        .and("routed", rows(now.routed, k -> now.routed.get(k).amount()))
        .and("cutOff", rows(now.cutOff, k -> now.cutOff.get(k).amount()))
        .and("edits", now.input.edits())
        .and(
            "across",
            picks
                .count("link")
                .map(indices::edited)
                .filter(link -> link >= 0)
                .map(link -> rows(now.routed, now.flowsAcross(link, routing)::get)))
        .and(
            "trace",
            picks
                .count("source")
                .flatMap(
                    source ->
                        picks
                            .count("target")
                            .map(
                                target ->
                                    trace(
                                        demand ->
                                            indices.node(demand.source()) == source
                                                && indices.node(demand.target()) == target))));
  }

  private WhatIfPhrases.Peaks peaks(WhatIf state) {
    return new WhatIfPhrases.Peaks(
        state.congestion(routing),
        state.congestion(Rerouting.OPTIMAL),
        state.bound(),
        Figures.rate(state.lostDemand(), state.network),
        count(state.cutOff),
        state.routed.size());
  }

  private int count(List<Demand> demands) {
    return isSumOfPeriods
        ? Set.copyOf(Lists.transform(demands, demand -> demand.withAmount(1))).size()
        : demands.size();
  }

  private JsonObject rows(List<Demand> demands, IntToDoubleFunction flow) {
    return isSumOfPeriods
        ? DemandRows.byPair(demands, flow, indices)
        : DemandRows.of(demands, flow, indices);
  }

  /** Returns the network as it is, and as it is without the edits. */
  private List<JsonObject> views() {
    int asRead = start.network.links().size();
    int all = everyLink.links().size();
    ImmutableDoubleArray before = start.loads(routing);
    ImmutableIntArray atStart = start.network.capacityIndices(now.network);
    int[] unedited =
        IntStream.concat(
                IntStream.range(0, all).map(e -> e < asRead ? e : -1),
                atStart.stream().skip(now.network.links().size()))
            .toArray();
    return List.of(
        view(
            "",
            ImmutableIntArray.copyOf(indices.history.takenOutBy().keySet()),
            indices.byLink(now.loads(routing)::get)),
        view(
                ", without the edits",
                ImmutableIntArray.copyOf(IntStream.range(asRead, all)),
                ImmutableDoubleArray.copyOf(
                    Arrays.stream(unedited).mapToDouble(e -> e < 0 ? 0 : before.get(e))))
            .and(
                "capacities",
                Arrays.stream(unedited)
                    .mapToObj(
                        e ->
                            e < 0
                                ? Double.POSITIVE_INFINITY
                                : start.network.capacities().get(e).capacity())
                    .toList()));
  }

  private JsonObject view(String qualifier, ImmutableIntArray out, ImmutableDoubleArray loads) {
    String name =
        EcmpPhrases.title(routing)
            + (now.period().isEmpty() ? "" : " in " + now.period())
            + qualifier;
    return PageData.view(new View(name, "", Optional.empty(), out, Optional.of(loads)));
  }

  /**
   * Returns each link's weight, and whatever else the links state that a new circuit must state
   * too.
   */
  private JsonObject stated() {
    Network read = start.input.network();
    List<Link> links = read.links();
    Predicate<IntPredicate> any = test -> IntStream.range(0, links.size()).anyMatch(test);
    return JsonObject.of("weight", byLink(everyLink::weight))
        .andIf(
            any.test(e -> links.get(e).cost() != 1)
                && any.test(e -> links.get(e).cost() != read.weight(e)),
            "cost",
            byLink(e -> everyLink.links().get(e).cost()))
        .andIf(
            any.test(e -> read.latency(e) != links.get(e).cost()),
            "latency",
            byLink(everyLink::latency))
        .andIf(
            any.test(e -> links.get(e).upgradeCost() != 1),
            "upgrade_cost",
            byLink(e -> everyLink.links().get(e).upgradeCost()));
  }

  private List<Double> byLink(IntToDoubleFunction figure) {
    return Lists.transform(
        ContiguousSet.closedOpen(0, everyLink.links().size()).asList(), figure::applyAsDouble);
  }

  /** Returns the ends of demands that are cut off, if no traffic reaches them at all. */
  private ImmutableIntArray isolatedNodes() {
    BitSet isolated = new BitSet();
    for (Demand demand : now.cutOff) {
      isolated.set(demand.source());
      isolated.set(demand.target());
    }
    ImmutableDoubleArray loads = now.loads(routing);
    isolated.clear(now.network.nodes().size(), now.network.ends().size());
    for (int e = 0; e < now.network.links().size(); e++) {
      if (loads.get(e) > 0) {
        isolated.clear(now.network.links().get(e).source());
        isolated.clear(now.network.links().get(e).target());
      }
    }
    return ImmutableIntArray.copyOf(isolated.stream().map(indices::node));
  }

  /** Several demands between the same two nodes are traced together. */
  private JsonObject trace(Predicate<Demand> isPicked) {
    List<Integer> demands =
        IntStream.range(0, now.routed.size())
            .filter(k -> isPicked.test(now.routed.get(k)))
            .boxed()
            .toList();
    Map<PathFlow, Double> paths = new LinkedHashMap<>();
    demands.stream()
        .flatMap(k -> now.paths(k, routing, MOST_PATHS + 1).stream())
        .forEach(
            path ->
                paths.merge(
                    new PathFlow(
                        0,
                        indices.links(path.links()),
                        path.member() == PathFlow.NO_MEMBER
                            ? path.member()
                            : indices.node(path.member())),
                    path.flow(),
                    Double::sum));
    List<Map.Entry<PathFlow, Double>> fullest =
        paths.entrySet().stream()
            .collect(Comparators.greatest(MOST_PATHS, Map.Entry.comparingByValue()));
    return JsonObject.of(
            "routed", demands.stream().mapToDouble(k -> now.routed.get(k).amount()).sum())
        .and("lost", now.cutOff.stream().filter(isPicked).mapToDouble(Demand::amount).sum())
        .and("loads", indices.byLink(now.loadsOf(demands, routing)::get))
        .and("hasMorePaths", paths.size() > MOST_PATHS)
        .and(
            "paths",
            Lists.transform(
                fullest, path -> PageData.path(path.getKey().withFlow(path.getValue()))));
  }
}
