package io.flowpack.internal.oracle;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.graph.ResourceUse;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds shortest routes where paths use resources. Another oracle searches the links, under lengths
 * that include the resources: once for each class, and from each member if the source is an
 * endpoint.
 */
final class ResourceOracle implements PathOracle {
  private static final int[] NO_ROUTE = {};

  /** One way to serve a demand, given by its place in the origin. */
  private record Leg(int place, ResourceUse.Terminal end) {}

  /** A search of the links for some legs. */
  private record Search(
      ResourceUse.ClassTerms terms, ResourceUse.Terminal start, List<Leg> legs, Origin origin) {}

  private final Problem problem;
  private final ResourceUse use;
  private final ArcGraph linkGraph;
  private final PathOracle overLinks;
  private final IntList traced = new IntList();
  private final int[] hopAt;

  /**
   * By place, the best route so far. It is traced only if asked for, or before another search
   * overwrites it.
   */
  private int[][] routes = new int[0][];

  /** By place, its best leg if that is of the last search and is not yet traced; else NONE. */
  private int[] untraced = new int[0];

  private @Nullable Search last;

  ResourceOracle(Problem problem, ResourceUse use, ArcGraph linkGraph, PathOracle overLinks) {
    this.problem = problem;
    this.use = use;
    this.linkGraph = linkGraph;
    this.overLinks = overLinks;
    hopAt = new int[linkGraph.nodeCount];
  }

  @Override
  public void search(Origin origin, int[] some, FrozenLengths lengths, double[] distances) {
    if (routes.length < origin.size()) {
      routes = new int[origin.size()][];
      untraced = new int[origin.size()];
    }
    last = null;
    Map<ResourceUse.ClassTerms, List<Leg>> byClass = new LinkedHashMap<>();
    for (int i : some) {
      distances[i] = POSITIVE_INFINITY;
      routes[i] = NO_ROUTE;
      untraced[i] = ResourceUse.NONE;
      List<Leg> legs =
          byClass.computeIfAbsent(
              use.termsOf(problem.traits(origin.demands[i]).trafficClass()),
              first -> new ArrayList<>());
      use.ends(origin.targets[i]).forEach(end -> legs.add(new Leg(i, end)));
    }
    byClass.forEach(
        (terms, legs) -> {
          int[] demands = legs.stream().mapToInt(leg -> origin.demands[leg.place()]).toArray();
          int[] targets = legs.stream().mapToInt(leg -> leg.end().node()).toArray();
          for (ResourceUse.Terminal start : use.starts(origin.node)) {
            run(
                new Search(terms, start, legs, Origin.of(start.node(), demands, targets)),
                lengths,
                distances);
          }
        });
  }

  private void run(Search search, FrozenLengths lengths, double[] distances) {
    if (last != null) {
      last.legs().forEach(leg -> trace(leg.place()));
    }
    last = search;
    Origin origin = search.origin();
    double[] between = new double[origin.size()];
    int[] away =
        IntStream.range(0, origin.size()).filter(j -> origin.targets[j] != origin.node).toArray();
    if (away.length > 0) {
      overLinks.search(origin, away, lengths.forClass(search.terms(), use), between);
    }
    for (int j = 0; j < between.length; j++) {
      Leg leg = search.legs().get(j);
      int copies = problem.traits(origin.demands[j]).backup().isPresent() ? 2 : 1;
      double distance =
          between[j]
              + copies
                  * (use.lengthAt(search.start(), lengths.byLink)
                      + use.lengthAt(leg.end(), lengths.byLink));
      if (distance < distances[leg.place()]) {
        distances[leg.place()] = distance;
        untraced[leg.place()] = j;
      }
    }
  }

  private int[] trace(int place) {
    int leg = untraced[place];
    if (leg != ResourceUse.NONE) {
      Search search = requireNonNull(last);
      routes[place] =
          use.route(
              search.terms(),
              search.start(),
              linksOf(search.origin(), leg),
              search.legs().get(leg).end());
      untraced[place] = ResourceUse.NONE;
    }
    return routes[place];
  }

  private int[] linksOf(Origin origin, int leg) {
    traced.clear();
    if (origin.targets[leg] != origin.node) {
      overLinks.traceBack(origin, leg, node -> node == origin.node, traced);
    }
    int[] arcs = traced.toArray();
    Ints.reverse(arcs);
    return ArcGraph.links(overLinks.allowsAnyBeginning() ? withoutLoops(arcs) : arcs);
  }

  /** Leaves each node by the last arc that does. */
  private int[] withoutLoops(int[] arcs) {
    for (int hop = 0; hop < arcs.length; hop++) {
      hopAt[linkGraph.tail(arcs[hop])] = hop;
      hopAt[linkGraph.head[arcs[hop]]] = arcs.length;
    }
    IntList kept = new IntList();
    for (int hop = arcs.length == 0 ? 0 : hopAt[linkGraph.tail(arcs[0])];
        hop < arcs.length;
        hop = hopAt[linkGraph.head[arcs[hop]]]) {
      kept.add(arcs[hop]);
    }
    return kept.toArray();
  }

  @Override
  public void traceBack(Origin origin, int i, IntPredicate known, IntList arcs) {
    arcs.addReversed(trace(i));
  }

  @Override
  public boolean allowsAnyBeginning() {
    return false;
  }
}
