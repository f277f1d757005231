package io.flowpack.internal.oracle;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import java.util.Arrays;

/** For each way of a {@link Hierarchy}, the shortest path that passes only nodes below its ends. */
final class Shortcuts {
  final double[] length;

  /** The two ways that make up a way; or NONE and the arc that it is. */
  final int[] firstPart;

  final int[] secondPart;

  private final Hierarchy hierarchy;

  Shortcuts(Hierarchy hierarchy, double[] linkLength) {
    this.hierarchy = hierarchy;
    length = new double[2 * hierarchy.edgeCount];
    firstPart = new int[length.length];
    secondPart = new int[length.length];
    Arrays.fill(length, POSITIVE_INFINITY);
    int[] slotArc = hierarchy.graph.slotArc;
    for (int slot = 0; slot < slotArc.length; slot++) {
      offer(
          hierarchy.wayOfSlot[slot],
          linkLength[ArcGraph.link(slotArc[slot])],
          Hierarchy.NONE,
          slotArc[slot]);
    }
    int[] edgeTo = new int[hierarchy.nodeAt.length];
    for (int node = 0; node < edgeTo.length; node++) {
      for (int edge = hierarchy.firstUp[node]; edge < hierarchy.firstUp[node + 1]; edge++) {
        edgeTo[hierarchy.upper[edge]] = edge;
      }
      for (int at = hierarchy.firstDown[node]; at < hierarchy.firstDown[node + 1]; at++) {
        offerDetoursOver(hierarchy.edgesDown[at], edgeTo);
      }
    }
  }

  /** Tries, for each edge above this one, the path by way of this one's lower end. */
  private void offerDetoursOver(int edge, int[] edgeTo) {
    int middle = hierarchy.lower[edge];
    if (!hierarchy.transit[middle]) {
      return;
    }
    int down = hierarchy.edgeCount;
    double toMiddle = length[edge + down];
    double fromMiddle = length[edge];
    for (int other = edge + 1, end = hierarchy.firstUp[middle + 1]; other < end; other++) {
      int direct = edgeTo[hierarchy.upper[other]];
      offer(direct, toMiddle + length[other], edge + down, other);
      offer(direct + down, length[other + down] + fromMiddle, other + down, edge);
    }
  }

  private void offer(int way, double through, int first, int second) {
    if (through < length[way]) {
      length[way] = through;
      firstPart[way] = first;
      secondPart[way] = second;
    }
  }
}
