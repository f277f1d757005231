package io.flowpack.internal.exact;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.NodeHeap;
import java.util.Arrays;

/** Node potentials for the primal-dual method: flow may use only edges of reduced cost zero. */
final class Potentials {
  private static final double ROUNDING = 1e-13;

  private final ResidualNetwork network;
  private final double[] linkCost;
  private final double[] potential;

  Potentials(ResidualNetwork network, double[] linkCost) {
    this.network = network;
    this.linkCost = linkCost;
    potential = new double[network.firstEdge.length];
  }

  boolean isTight(int edge) {
    return reducedCost(edge) <= ROUNDING * potential[network.target];
  }

  private double reducedCost(int edge) {
    double cost = linkCost[network.link[edge]];
    return (edge % 2 == 0 ? cost : -cost)
        + potential[network.tail(edge)]
        - potential[network.head[edge]];
  }

  /** Makes the cheapest path with room tight. Returns false if there is none. */
  boolean raise() {
    double[] distance = new double[potential.length];
    Arrays.fill(distance, POSITIVE_INFINITY);
    distance[network.source] = 0;
    NodeHeap heap = new NodeHeap(potential.length);
    for (int node = network.source; node != network.target; node = heap.poll()) {
      for (int edge = network.firstEdge[node];
          edge != ResidualNetwork.NONE;
          edge = network.nextEdge[edge]) {
        double through = distance[node] + Math.max(0, reducedCost(edge));
        if (network.room[edge] > 0 && through < distance[network.head[edge]]) {
          distance[network.head[edge]] = through;
          heap.offer(network.head[edge], through);
        }
      }
      if (heap.isEmpty()) {
        return false;
      }
    }
    for (int node = 0; node < potential.length; node++) {
      potential[node] += Math.min(distance[node], distance[network.target]);
    }
    return true;
  }

  /** Returns the toll that makes each full link no cheaper than the way around it. */
  double[] tolls() {
    double[] toll = new double[linkCost.length];
    for (int edge = 0; edge < network.edgeCount(); edge += 2) {
      if (network.room[edge] == 0) {
        toll[network.link[edge]] = Math.max(toll[network.link[edge]], -reducedCost(edge));
      }
    }
    return toll;
  }
}
