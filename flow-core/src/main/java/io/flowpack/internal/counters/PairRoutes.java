package io.flowpack.internal.counters;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.ecmp.Router;
import io.flowpack.internal.ecmp.Routes;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.model.Network;
import java.util.Arrays;

/**
 * How ECMP spreads the traffic of each pair of nodes, intact or under one failure at a time. Pair
 * number target·nodes + source. One thread uses each instance.
 */
final class PairRoutes {
  private final ArcGraph graph;
  private final Router router;

  /** Every node sends a unit in each of these, so an arc has a load if it is a next hop. */
  private final Routes[] byTarget;

  private final NodeHeap farthestFirst;
  private final double[] waiting;

  PairRoutes(Network network) {
    graph = new ArcGraph(network);
    router = new Router(graph, Router.weights(network));
    farthestFirst = new NodeHeap(graph.nodeCount);
    waiting = new double[graph.nodeCount];
    byTarget = new Routes[graph.nodeCount];
    for (int target = 0; target < graph.nodeCount; target++) {
      byTarget[target] = new Routes(graph, target);
      router.measure(byTarget[target]);
      Arrays.fill(byTarget[target].sent, 1);
      router.forward(byTarget[target]);
    }
  }

  /** Fails these links, in place of any earlier ones. */
  void fail(ImmutableIntArray links) {
    router.revertTo(0);
    router.reweigh(links.toArray(), POSITIVE_INFINITY, byTarget);
  }

  /** Adds the share of a pair's traffic that crosses each link; none if it has no path. */
  void addShares(SparseSum byLink, int pair) {
    Routes routes = byTarget[pair / graph.nodeCount];
    reach(routes, pair % graph.nodeCount, 1);
    while (!farthestFirst.isEmpty()) {
      int node = farthestFirst.poll();
      int nextHops = 0;
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        nextHops += routes.arcLoad[graph.slotArc[slot]] > 0 ? 1 : 0;
      }
      double share = waiting[node] / nextHops;
      waiting[node] = 0;
      for (int slot = graph.firstSlot[node]; nextHops > 0; slot++) {
        if (routes.arcLoad[graph.slotArc[slot]] > 0) {
          nextHops--;
          byLink.add(ArcGraph.link(graph.slotArc[slot]), share);
          reach(routes, graph.slotHead[slot], share);
        }
      }
    }
  }

  private void reach(Routes routes, int node, double share) {
    if (node != routes.destination) {
      waiting[node] += share;
      farthestFirst.offer(node, 1 / routes.distance[node]);
    }
  }
}
