package io.flowpack.internal.exact;

import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;

/**
 * Dinic's maximum flow. It never sends more than arrives, so it stays accurate where capacities
 * span many orders of magnitude, as neither push-relabel nor JGraphT's absolute tolerance does.
 */
final class BlockingFlows {
  private BlockingFlows() {}

  /** Sends as much of the demand as fits. Returns false if stopped. */
  static boolean send(ResidualNetwork network, Demand demand, Run run) {
    for (double wanted = demand.amount(); wanted > 0; wanted = block(network, demand, wanted)) {
      network.layer(demand.target());
      if (network.depth[demand.source()] == network.nodeCount) {
        break;
      }
      if (run.shouldStop()) {
        return false;
      }
    }
    return true;
  }

  private static double block(ResidualNetwork network, Demand demand, double wanted) {
    int[] current = network.firstEdge.clone();
    IntList path = new IntList();
    while (wanted > 0) {
      int node = path.size() == 0 ? demand.source() : network.head[path.get(path.size() - 1)];
      int edge = current[node];
      if (node == demand.target()) {
        wanted -= augment(network, path, wanted);
      } else if (edge == network.firstEdge[node + 1]) {
        if (node == demand.source()) {
          break;
        }
        current[network.head[network.twin[path.removeLast()]]]++;
      } else if (network.room[edge] > 0
          && network.depth[network.head[edge]] == network.depth[node] - 1) {
        path.add(edge);
      } else {
        current[node]++;
      }
    }
    return wanted;
  }

  /** Fills the path, and cuts it back to before its first full edge. */
  private static double augment(ResidualNetwork network, IntList path, double wanted) {
    double flow = wanted;
    for (int i = 0; i < path.size(); i++) {
      flow = Math.min(flow, network.room[path.get(i)]);
    }
    for (int i = path.size() - 1; i >= 0; i--) {
      network.push(path.get(i), flow);
      if (network.room[path.get(i)] == 0) {
        path.truncate(i);
      }
    }
    return flow;
  }
}
