package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.NodeHeap;
import java.util.Arrays;

/**
 * Fast reroute (TI-LFA), in the moment after a failure. Traffic runs as before up to the router
 * beside the failure. That uses its other equal next hops if it has any, and else the routes that
 * will hold after convergence.
 */
final class LocalRepair {
  private LocalRepair() {}

  /**
   * Carries what is sent along the old routes, and leaves it to be sent on the new ones from the
   * routers that repair it.
   */
  static void carry(Router before, Routes old, Router after, Routes next) {
    ArcGraph graph = after.graph;
    double[] traffic = next.sent;
    NodeHeap farthestFirst = new NodeHeap(graph.nodeCount);
    for (int node = 0; node < graph.nodeCount; node++) {
      if (next.distance[node] == POSITIVE_INFINITY) {
        traffic[node] = 0;
      } else if (traffic[node] > 0) {
        farthestFirst.offer(node, 1 / old.distance[node]);
      }
    }
    while (!farthestFirst.isEmpty()) {
      int node = farthestFirst.poll();
      int[] left =
          Arrays.stream(graph.slotArc, graph.firstSlot[node], graph.firstSlot[node + 1])
              .filter(
                  arc ->
                      before.leadsOn(old, arc)
                          && after.weight[ArcGraph.link(arc)] < POSITIVE_INFINITY)
              .toArray();
      for (int arc : left) {
        after.carry(next, arc, traffic[node] / left.length);
        traffic[graph.head[arc]] += traffic[node] / left.length;
        farthestFirst.offer(graph.head[arc], 1 / old.distance[graph.head[arc]]);
      }
      if (left.length > 0) {
        traffic[node] = 0;
      } else if (next.distance[node] == POSITIVE_INFINITY) {
        // It is dropped here, but has arrived.
        after.handle(node, traffic[node]);
      }
    }
  }
}
