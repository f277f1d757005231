package io.flowpack.internal.exact;

import io.flowpack.internal.run.Run;
import java.util.Arrays;

/**
 * Goldberg and Tarjan's maximum preflow, highest label first, with global relabelling and gaps. For
 * whole capacities only: what it floods forth and takes back must add up exactly.
 */
final class PushRelabel {
  private static final int NONE = -1;

  /** Labels are searched afresh after relabelling has scanned this many times the edges. */
  private static final double SCANS_BETWEEN_SEARCHES = 0.5;

  private final ResidualNetwork network;
  private final int target;
  private final int unreachable;
  private final int[] label;
  private final double[] excess;
  private final int[] current;

  /** The nodes with excess, chained by label. */
  private final int[] firstActive;

  private final int[] nextActive;
  private final int[] countAt;
  private int highest;
  private long scanned;

  private PushRelabel(ResidualNetwork network, int target) {
    this.network = network;
    this.target = target;
    unreachable = network.nodeCount;
    label = network.depth;
    excess = new double[unreachable];
    current = new int[unreachable];
    firstActive = new int[unreachable];
    nextActive = new int[unreachable];
    countAt = new int[unreachable + 1];
  }

  /** Sends as much of a finite demand as fits. Returns false if stopped. */
  static boolean send(ResidualNetwork network, int source, int target, double amount, Run run) {
    PushRelabel preflow = new PushRelabel(network, target);
    preflow.flood(source, amount);
    while (!run.shouldStop()) {
      preflow.relabelAll();
      if (preflow.highest == 0) {
        return true;
      }
      preflow.dischargeForAWhile();
    }
    return false;
  }

  private void flood(int source, double amount) {
    int first = network.firstEdge[source];
    int end = network.firstEdge[source + 1];
    if (Arrays.stream(network.room, first, end).sum() > amount) {
      excess[source] = amount;
      return;
    }
    for (int edge = first; edge < end; edge++) {
      excess[network.head[edge]] += network.room[edge];
      network.push(edge, network.room[edge]);
    }
  }

  private void relabelAll() {
    int reached = network.layer(target);
    System.arraycopy(network.firstEdge, 0, current, 0, current.length);
    Arrays.fill(firstActive, NONE);
    Arrays.fill(countAt, 0);
    highest = 0;
    scanned = 0;

    for (int i = 1; i < reached; i++) {
      int node = network.reached[i];
      countAt[label[node]]++;
      if (excess[node] > 0) {
        activate(node);
      }
    }
  }

  private void activate(int node) {
    nextActive[node] = firstActive[label[node]];
    firstActive[label[node]] = node;
    highest = Math.max(highest, label[node]);
  }

  private void dischargeForAWhile() {
    while (highest > 0 && scanned <= SCANS_BETWEEN_SEARCHES * network.head.length) {
      int node = firstActive[highest];
      if (node == NONE) {
        highest--;
      } else {
        firstActive[highest] = nextActive[node];
        discharge(node);
      }
    }
  }

  private void discharge(int node) {
    while (label[node] < unreachable) {
      for (int edge = current[node], end = network.firstEdge[node + 1]; edge < end; edge++) {
        int next = network.head[edge];
        if (network.room[edge] > 0 && label[next] == label[node] - 1) {
          double flow = Math.min(excess[node], network.room[edge]);
          if (excess[next] == 0 && next != target) {
            activate(next);
          }
          network.push(edge, flow);
          excess[next] += flow;
          excess[node] -= flow;
          if (excess[node] == 0) {
            current[node] = edge;
            return;
          }
        }
      }
      relabel(node);
    }
  }

  /** The last node to leave a label is cut off: every way down would pass that label. */
  private void relabel(int node) {
    int lowest = unreachable - 1;
    if (--countAt[label[node]] > 0) {
      for (int edge = network.firstEdge[node]; edge < network.firstEdge[node + 1]; edge++) {
        if (network.room[edge] > 0 && label[network.head[edge]] < lowest) {
          lowest = label[network.head[edge]];
          current[node] = edge;
        }
      }
    }
    scanned += network.firstEdge[node + 1] - network.firstEdge[node];
    label[node] = lowest + 1;
    countAt[label[node]]++;
  }
}
