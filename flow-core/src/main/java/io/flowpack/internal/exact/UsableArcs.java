package io.flowpack.internal.exact;

import io.flowpack.internal.graph.ArcGraph;

/** The arcs that one commodity may use, and its flow on each. */
final class UsableArcs {
  final int count;
  final int[] link;
  final int[] tail;
  final int[] head;
  final double[] flow;

  /** Takes the arcs in slot order, so that those from one node are together. */
  UsableArcs(ArcGraph graph, double[] capacity, int source) {
    int[] arcs = new int[graph.slotArc.length];
    int usable = 0;
    for (int node = 0; node < graph.nodeCount; node++) {
      for (int slot = graph.firstSlot[node];
          slot < graph.firstSlot[node + 1] && (graph.transit[node] || node == source);
          slot++) {
        if (capacity[ArcGraph.link(graph.slotArc[slot])] > 0) {
          arcs[usable++] = graph.slotArc[slot];
        }
      }
    }
    count = usable;
    link = new int[count];
    tail = new int[count];
    head = new int[count];
    flow = new double[count];
    for (int a = 0; a < count; a++) {
      link[a] = ArcGraph.link(arcs[a]);
      tail[a] = graph.tail(arcs[a]);
      head[a] = graph.head[arcs[a]];
    }
  }
}
