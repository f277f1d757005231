package io.flowpack.internal.oracle;

import io.flowpack.internal.graph.ArcGraph;
import java.util.Arrays;

/**
 * The nodes in order of rank, and enough edges that some shortest path between any two nodes first
 * only climbs and then only descends, whatever the lengths. This is the customizable contraction
 * hierarchy of Dibbelt, Strasser and Wagner (2016). Nodes go by their ranks here.
 *
 * <p>Edge x gives two ways: x leads up, and x + edgeCount leads down.
 */
final class Hierarchy {
  static final int NONE = -1;

  final ArcGraph graph;
  final int[] rankOf;
  final int[] nodeAt;
  final boolean[] transit;
  final int edgeCount;

  /** A node's edges upward run from firstUp[v] up to firstUp[v + 1], the lowest first. */
  final int[] firstUp;

  final int[] upper;
  final int[] lower;

  /** The edges downward from v are listed in edgesDown, from firstDown[v] on. */
  final int[] firstDown;

  final int[] edgesDown;

  /** Each node's lowest neighbour above. All the others are ancestors of that one. */
  final int[] parent;

  /** The way that each of the graph's slots belongs to. */
  final int[] wayOfSlot;

  /** Takes the nodes in rising order, and each one's neighbours that come after it. */
  Hierarchy(ArcGraph graph, int[] order, int[][] above) {
    this.graph = graph;
    int nodes = order.length;
    nodeAt = order;
    rankOf = new int[nodes];
    transit = new boolean[nodes];
    firstUp = new int[nodes + 1];
    for (int rank = 0; rank < nodes; rank++) {
      rankOf[order[rank]] = rank;
      transit[rank] = graph.transit[order[rank]];
      firstUp[rank + 1] = firstUp[rank] + above[order[rank]].length;
    }
    edgeCount = firstUp[nodes];
    upper = new int[edgeCount];
    lower = new int[edgeCount];
    parent = new int[nodes];
    for (int rank = 0; rank < nodes; rank++) {
      int edge = firstUp[rank];
      for (int node : above[order[rank]]) {
        lower[edge] = rank;
        upper[edge++] = rankOf[node];
      }
      Arrays.sort(upper, firstUp[rank], edge);
      parent[rank] = edge > firstUp[rank] ? upper[firstUp[rank]] : NONE;
    }
    firstDown = new int[nodes + 1];
    edgesDown = new int[edgeCount];
    listEdgesDown();
    wayOfSlot = new int[graph.slotArc.length];
    Arrays.setAll(wayOfSlot, slot -> wayOf(graph.slotArc[slot]));
  }

  private void listEdgesDown() {
    for (int top : upper) {
      firstDown[top + 1]++;
    }
    for (int rank = 0; rank < nodeAt.length; rank++) {
      firstDown[rank + 1] += firstDown[rank];
    }
    int[] next = firstDown.clone();
    for (int edge = 0; edge < edgeCount; edge++) {
      edgesDown[next[upper[edge]]++] = edge;
    }
  }

  private int wayOf(int arc) {
    int from = rankOf[graph.tail(arc)];
    int to = rankOf[graph.head[arc]];
    return from < to ? edge(from, to) : edge(to, from) + edgeCount;
  }

  private int edge(int low, int high) {
    return Arrays.binarySearch(upper, firstUp[low], firstUp[low + 1], high);
  }
}
