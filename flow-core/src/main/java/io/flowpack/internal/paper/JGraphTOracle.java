package io.flowpack.internal.paper;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.oracle.FrozenLengths;
import io.flowpack.internal.oracle.PathOracle;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import org.jgrapht.graph.DirectedPseudograph;
import org.jspecify.annotations.Nullable;

/** JGraphT's Dijkstra as a search of the links. */
final class JGraphTOracle implements PathOracle {
  private final ArcGraph graph;

  /**
   * Edges are arc numbers. Arcs leave a node that allows no transit from a twin, its complement.
   */
  private final Graph<Integer, Integer> arcs = new DirectedPseudograph<>(null, null, false);

  private @Nullable SingleSourcePaths<Integer, Integer> tree;

  JGraphTOracle(ArcGraph graph, IntPredicate open) {
    this.graph = graph;
    for (int node = 0; node < graph.nodeCount; node++) {
      arcs.addVertex(node);
      arcs.addVertex(exit(node));
    }
    for (int arc : graph.slotArc) {
      if (open.test(ArcGraph.link(arc))) {
        arcs.addEdge(exit(graph.tail(arc)), graph.head[arc], arc);
      }
    }
  }

  private int exit(int node) {
    return graph.transit[node] ? node : ~node;
  }

  @Override
  public void search(Origin origin, int[] some, FrozenLengths lengths, double[] distances) {
    tree = dijkstra(link -> lengths.byLink[link]).getPaths(exit(origin.node));
    for (int i : some) {
      distances[i] = tree.getWeight(origin.targets[i]);
    }
  }

  @Override
  public void traceBack(Origin origin, int i, IntPredicate known, IntList found) {
    found.addReversed(Ints.toArray(requireNonNull(tree).getPath(origin.targets[i]).getEdgeList()));
  }

  /** Returns the links of one shortest path, and asks only for the lengths that it comes to. */
  int[] between(int source, int target, IntToDoubleFunction length) {
    return ArcGraph.links(
        Ints.toArray(dijkstra(length).getPath(exit(source), target).getEdgeList()));
  }

  private DijkstraShortestPath<Integer, Integer> dijkstra(IntToDoubleFunction length) {
    return new DijkstraShortestPath<>(
        new AsWeightedGraph<>(arcs, arc -> length.applyAsDouble(ArcGraph.link(arc)), false, false));
  }
}
