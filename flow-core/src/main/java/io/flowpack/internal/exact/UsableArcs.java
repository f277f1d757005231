package io.flowpack.internal.exact;

import io.flowpack.internal.graph.ArcGraph;
import java.util.Arrays;

/** The arcs that one commodity may use, and its flow on each. */
final class UsableArcs {
  final int count;
  final int[] link;
  final int[] tail;
  final int[] head;
  final double[] flow;

  /** Takes the arcs in slot order, so that those from one node are together. */
  UsableArcs(ArcGraph graph, double[] capacity, int source) {
    int[] arcs =
        Arrays.stream(graph.slotArc)
            .filter(
                arc ->
                    capacity[ArcGraph.link(arc)] > 0
                        && (graph.transit[graph.tail(arc)] || graph.tail(arc) == source))
            .toArray();
    count = arcs.length;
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
