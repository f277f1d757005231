package io.flowpack.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.oracle.PathOracle;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;

/** Finds one piece's shortest path, and asks only for the lengths of the links that it comes to. */
final class PieceRouter {
  private final Instance instance;
  private final ArcGraph graph;
  private final Supplier<PathOracle> oracle;
  private final boolean[] open;
  private final double[] distance;
  private final int[] treeArc;
  private final NodeHeap heap;

  PieceRouter(Instance instance) {
    this.instance = instance;
    graph = instance.graph;
    oracle = Suppliers.memoize(instance.oracles::newOneOffOracle);
    open = new boolean[graph.linkCount];
    for (int e = 0; e < open.length; e++) {
      open[e] = instance.isOpen(e);
    }
    distance = new double[graph.nodeCount];
    treeArc = new int[graph.nodeCount];
    heap = new NodeHeap(graph.nodeCount);
  }

  /**
   * Returns a demand's shortest allowed path over open links. It gives up, and returns NOWHERE, if
   * none is finite, and may if none is shorter than {@code tooLong}.
   */
  int[] shortestPath(int k, IntToDoubleFunction length, double tooLong) {
    Demand demand = instance.problem.demands().get(k);
    if (instance.limits.isEmpty() && graph.resources.isEmpty() && instance.copies(k) == 1) {
      return search(demand.source(), demand.target(), length, tooLong);
    }
    double[] byLink = instance.openOnly(graph.perLink(length));
    int[] route = instance.shortestRoute(oracle.get(), k, byLink);
    return route.length > 0 && Arrays.stream(route).mapToDouble(e -> byLink[e]).sum() < tooLong
        ? route
        : Placement.NOWHERE;
  }

  private int[] search(int source, int target, IntToDoubleFunction length, double tooLong) {
    Arrays.fill(distance, tooLong);
    distance[source] = 0;
    treeArc[source] = Dijkstra.NO_ARC;
    heap.clear();
    heap.offer(source, 0);
    while (heap.leastKey() < distance[target]) {
      int node = heap.poll();
      double base = distance[node];
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        int head = graph.slotHead[slot];
        int link = ArcGraph.link(graph.slotArc[slot]);
        double through =
            base < distance[head] && open[link]
                ? base + length.applyAsDouble(link)
                : POSITIVE_INFINITY;
        if (through < distance[head]) {
          distance[head] = through;
          treeArc[head] = graph.slotArc[slot];
          if (graph.transit[head]) {
            heap.offer(head, through);
          }
        }
      }
    }
    return distance[target] < tooLong
        ? Dijkstra.linksTo(graph, treeArc, target)
        : Placement.NOWHERE;
  }
}
