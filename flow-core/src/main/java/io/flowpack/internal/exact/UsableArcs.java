package io.flowpack.internal.exact;

import io.flowpack.internal.graph.ArcGraph;
import java.util.stream.IntStream;

/** The arcs that one commodity may use, and its flow on each. */
final class UsableArcs {
  final int nodeCount;
  final int linkCount;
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
    nodeCount = graph.nodeCount;
    linkCount = graph.linkCount;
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

  /** For a graph of the caller's own, in which each arc counts as a link. */
  UsableArcs(int nodeCount, int[] tail, int[] head, double[] flow) {
    this.nodeCount = nodeCount;
    this.tail = tail;
    this.head = head;
    this.flow = flow;
    count = tail.length;
    linkCount = count;
    link = IntStream.range(0, count).toArray();
  }
}
