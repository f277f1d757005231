package io.flowpack.internal.exact;

import java.util.Arrays;

/** The arcs that carry flow into each node, as chains. */
final class Inflows {
  static final int NONE = -1;

  final int[] first;
  final int[] next;

  /** Also nets the two directions of each shared link, which only then has room for both. */
  Inflows(UsableArcs arcs, double[] flow) {
    first = new int[arcs.nodeCount];
    next = new int[arcs.count];
    Arrays.fill(first, NONE);
    int[] otherWay = new int[arcs.linkCount];
    Arrays.fill(otherWay, NONE);
    for (int a = arcs.count - 1; a >= 0; a--) {
      if (flow[a] > 0) {
        int opposite = otherWay[arcs.link[a]];
        if (opposite != NONE) {
          double both = Math.min(flow[a], flow[opposite]);
          flow[a] -= both;
          flow[opposite] -= both;
        }
        otherWay[arcs.link[a]] = a;
        next[a] = first[arcs.head[a]];
        first[arcs.head[a]] = a;
      }
    }
  }
}
