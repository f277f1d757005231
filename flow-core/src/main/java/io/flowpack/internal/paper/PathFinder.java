package io.flowpack.internal.paper;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.LimitedSearch;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.packing.Weights;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DirectedPseudograph;

/** JGraphT's Dijkstra under lengths weight / capacity. Row e of the weights belongs to link e. */
final class PathFinder {
  private final Instance instance;

  /**
   * Edges are arc numbers. Arcs leave a node that allows no transit from a twin, its complement.
   */
  private final Graph<Integer, Integer> arcs = new DirectedPseudograph<>(null, null, false);

  private final Optional<LimitedSearch> limited;

  PathFinder(Instance instance) {
    limited = instance.limits.map(limits -> new LimitedSearch(instance.graph, limits));
    this.instance = instance;
    ArcGraph graph = instance.graph;
    for (int node = 0; node < graph.nodeCount; node++) {
      arcs.addVertex(node);
      arcs.addVertex(exit(node));
    }
    for (int arc : graph.slotArc) {
      if (instance.isOpen(ArcGraph.link(arc))) {
        arcs.addEdge(exit(graph.tail(arc)), graph.head[arc], arc);
      }
    }
  }

  private int exit(int node) {
    return instance.graph.transit[node] ? node : ~node;
  }

  double length(Weights weights, int link) {
    return instance.graph.isLimited(link) ? weights.get(link) / instance.graph.capacity[link] : 0;
  }

  double[] lengths(Weights weights) {
    return instance.graph.perLink(link -> length(weights, link));
  }

  /** The shortest allowed paths of an origin's demands, by their places in it. */
  record Paths(IntToDoubleFunction distance, IntFunction<DemandPath> path) {}

  Paths from(Origin origin, Weights weights) {
    if (limited.isEmpty()) {
      SingleSourcePaths<Integer, Integer> tree = dijkstra(weights).getPaths(exit(origin.node));
      return new Paths(
          i -> tree.getWeight(origin.targets[i]),
          i -> path(origin.demands[i], tree.getPath(origin.targets[i])));
    }
    // JGraphT has no exact search under limits.
    double[] length = instance.openOnly(lengths(weights));
    double[] distances = new double[origin.size()];
    limited.get().search(origin, origin.all(), length, instance.graph.bySlot(length), distances);
    return new Paths(
        i -> distances[i],
        i ->
            new DemandPath(
                origin.demands[i],
                ImmutableIntArray.copyOf(ArcGraph.links(limited.get().arcsTo(origin, i)))));
  }

  DemandPath shortest(int demand, Weights weights) {
    Demand ends = instance.problem.demands().get(demand);
    return limited.isPresent()
        ? from(Origin.of(demand, ends), weights).path().apply(0)
        : path(demand, dijkstra(weights).getPath(exit(ends.source()), ends.target()));
  }

  private static DemandPath path(int demand, GraphPath<Integer, Integer> path) {
    return new DemandPath(
        demand, ImmutableIntArray.copyOf(path.getEdgeList().stream().mapToInt(ArcGraph::link)));
  }

  private DijkstraShortestPath<Integer, Integer> dijkstra(Weights weights) {
    return new DijkstraShortestPath<>(
        new AsWeightedGraph<>(arcs, arc -> length(weights, ArcGraph.link(arc)), false, false));
  }
}
