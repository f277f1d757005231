package io.flowpack.internal.exact;

import java.util.Arrays;

/** The room left for one commodity. Each arc gives an edge, and a twin that undoes flow on it. */
final class ResidualNetwork {
  final int nodeCount;

  /** Node v owns the edges from firstEdge[v] up to firstEdge[v + 1]. */
  final int[] firstEdge;

  final int[] head;
  final int[] twin;
  final double[] room;

  /** After {@link #layer}: each node's hops to the target, or nodeCount if it has no way there. */
  final int[] depth;

  /** After {@link #layer}: the nodes that have a way, nearest first. */
  final int[] reached;

  private final UsableArcs arcs;
  private final int[] undoing;

  ResidualNetwork(int nodeCount, UsableArcs arcs, double[] capacity) {
    this.nodeCount = nodeCount;
    this.arcs = arcs;
    firstEdge = new int[nodeCount + 1];
    head = new int[2 * arcs.count];
    twin = new int[head.length];
    room = new double[head.length];
    undoing = new int[arcs.count];
    depth = new int[nodeCount];
    reached = new int[nodeCount];
    for (int a = 0; a < arcs.count; a++) {
      firstEdge[arcs.tail[a] + 1]++;
      firstEdge[arcs.head[a] + 1]++;
    }
    for (int node = 0; node < nodeCount; node++) {
      firstEdge[node + 1] += firstEdge[node];
    }
    int[] next = firstEdge.clone();
    for (int a = 0; a < arcs.count; a++) {
      int forward = next[arcs.tail[a]]++;
      int backward = next[arcs.head[a]]++;
      head[forward] = arcs.head[a];
      head[backward] = arcs.tail[a];
      twin[forward] = backward;
      twin[backward] = forward;
      room[forward] = capacity[arcs.link[a]];
      undoing[a] = backward;
    }
  }

  void push(int edge, double flow) {
    room[edge] -= flow;
    room[twin[edge]] += flow;
  }

  /** Searches breadth first, backwards from the target, and returns how many nodes it reached. */
  int layer(int target) {
    Arrays.fill(depth, nodeCount);
    int size = 0;
    reached[size++] = target;
    depth[target] = 0;
    for (int i = 0; i < size && size < nodeCount; i++) {
      int node = reached[i];
      for (int edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        if (depth[head[edge]] == nodeCount && room[twin[edge]] > 0) {
          depth[head[edge]] = depth[node] + 1;
          reached[size++] = head[edge];
        }
      }
    }
    return size;
  }

  /** Writes the flow back to the arcs. */
  void storeFlow() {
    Arrays.setAll(arcs.flow, a -> room[undoing[a]]);
  }

  /** Returns length 1 on each link that enters the nodes that still reach the target. */
  double[] cut(int target, int linkCount) {
    layer(target);
    double[] length = new double[linkCount];
    for (int a = 0; a < arcs.count; a++) {
      if (depth[arcs.tail[a]] == nodeCount && depth[arcs.head[a]] < nodeCount) {
        length[arcs.link[a]] = 1;
      }
    }
    return length;
  }
}
