package io.flowpack.internal.tuned.paths;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.graph.PathLimits;
import io.flowpack.internal.graph.ResourceUse;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds tries from the spelled-out paths of any solution, matching demands by their ends. */
public final class PathImport {
  private static final int UNUSABLE = -1;

  private final Instance instance;
  private final ArcGraph graph;
  private final boolean withBypass;
  private final Solution earlier;
  private final Optional<PathLimits> limits;
  private final Map<Long, Integer> demandByEnds = new HashMap<>();

  private final IntList stepArc = new IntList();
  private final IntList stepParent = new IntList();
  private final Map<Long, Integer> stepByParentAndArc = new HashMap<>();
  private final int[] visitedBy;
  private int pathsSeen;

  public PathImport(Instance instance, Solution earlier) {
    this.instance = instance;
    this.earlier = earlier;
    graph = instance.graph;
    limits = instance.limits;
    withBypass = instance.problem.objective().capsDemands();
    visitedBy = new int[graph.nodeCount];
    List<Demand> demands = earlier.problem().demands();
    for (int k = 0; k < demands.size(); k++) {
      demandByEnds.putIfAbsent(key(demands.get(k).source(), demands.get(k).target()), k);
    }
  }

  /** Multiplies by an odd constant, since a long's hash would fold the two halves together. */
  private static long key(int first, int second) {
    return ((long) first << Integer.SIZE | second) * 0x9E3779B97F4A7C15L;
  }

  public OriginFlow of(Origin origin, double[] amounts) {
    OriginFlow empty = OriginFlow.empty(graph, origin);
    stepArc.clear();
    stepParent.clear();
    stepByParentAndArc.clear();
    for (int step = 0; step < OriginFlow.FIRST_REAL_STEP; step++) {
      stepArc.add(empty.stepArc[step]);
      stepParent.add(empty.stepParent[step]);
    }
    int[] firstPath = new int[origin.size() + 1];
    IntList pathEnd = new IntList();
    DoubleList pathFlow = new DoubleList();
    for (int i = 0; i < origin.size(); i++) {
      flowByEnd(origin.demands[i], origin.node, origin.targets[i], amounts[i])
          .forEach(
              (end, flow) -> {
                pathEnd.add(end);
                pathFlow.add(flow);
              });
      firstPath[i + 1] = pathEnd.size();
    }
    return new OriginFlow(
            stepArc.toArray(),
            stepParent.toArray(),
            firstPath,
            pathEnd.toArray(),
            pathFlow.toArray())
        .scaledTo(amounts);
  }

  private Map<Integer, Double> flowByEnd(int index, int source, int target, double amount) {
    Map<Integer, Double> flows = new LinkedHashMap<>();
    List<Demand> before = earlier.problem().demands();
    boolean inPlace =
        index < before.size()
            && before.get(index).source() == source
            && before.get(index).target() == target;
    Integer demand = inPlace ? Integer.valueOf(index) : demandByEnds.get(key(source, target));
    double left = amount;
    for (PathFlow route : demand == null ? List.<PathFlow>of() : earlier.paths(demand)) {
      PathFlow path = graph.resources.map(use -> use.path(route)).orElse(route);
      int end = path.flow() > 0 && Double.isFinite(path.flow()) ? insert(index, path) : UNUSABLE;
      if (end != UNUSABLE
          && (limits.isEmpty() || limits.get().allows(index, path.links().toArray()))) {
        flows.merge(end, path.flow(), Double::sum);
        left -= path.flow();
      }
    }
    if (withBypass && left > 0) {
      flows.put(OriginFlow.BYPASS, left);
    }
    return flows;
  }

  /**
   * Returns the last step of a path's route, unless the demand cannot take it in today's network.
   */
  private int insert(int index, PathFlow path) {
    Demand demand = instance.problem.demands().get(index);
    if (graph.resources.isEmpty()) {
      return stepOf(arcs(demand.source(), demand.target(), path.links(), instance.copies(index)));
    }
    ResourceUse use = graph.resources.get();
    ResourceUse.ClassTerms terms = use.termsOf(instance.problem.traits(index).trafficClass());
    for (ResourceUse.Terminal start : use.starts(demand.source())) {
      for (ResourceUse.Terminal end :
          start.node() == path.start(demand)
              ? use.ends(demand.target())
              : List.<ResourceUse.Terminal>of()) {
        if (arcs(start.node(), end.node(), path.links(), instance.copies(index)).isPresent()
            && path.links().stream().noneMatch(terms.barred::get)) {
          return stepOf(Optional.of(use.route(terms, start, path.links().toArray(), end)));
        }
      }
    }
    return UNUSABLE;
  }

  /** Returns the arcs of these links, if they are so many simple paths. */
  private Optional<int[]> arcs(int source, int target, ImmutableIntArray links, int paths) {
    int[] arcs = new int[links.length()];
    int hop = 0;
    for (int path = 0; path < paths; path++) {
      visitedBy[source] = ++pathsSeen;
      for (int node = source; node != target; hop++) {
        int arc = hop < links.length() ? graph.usableArc(node, links.get(hop)) : Dijkstra.NO_ARC;
        if (arc == Dijkstra.NO_ARC
            || (node != source && !graph.transit[node])
            || visitedBy[graph.head[arc]] == pathsSeen) {
          return Optional.empty();
        }
        node = graph.head[arc];
        visitedBy[node] = pathsSeen;
        arcs[hop] = arc;
      }
    }
    return hop == links.length() ? Optional.of(arcs) : Optional.empty();
  }

  private int stepOf(Optional<int[]> route) {
    return route
        .map(arcs -> Arrays.stream(arcs).reduce(OriginFlow.ROOT, this::child))
        .orElse(UNUSABLE);
  }

  private int child(int parent, int arc) {
    return stepByParentAndArc.computeIfAbsent(
        key(parent, arc),
        absent -> {
          stepArc.add(arc);
          stepParent.add(parent);
          return stepArc.size() - 1;
        });
  }
}
