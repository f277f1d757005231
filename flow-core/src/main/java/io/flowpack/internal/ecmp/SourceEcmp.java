package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.internal.graph.Origin;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * ECMP for the demands of one source, over its shortest paths. A node's next hops to a target are
 * its arcs among them that lead there. Nodes go by their rank in distance, so the source is 0, and
 * every arc leads upward.
 */
final class SourceEcmp {
  private final Origin origin;
  private final double[] distance;
  private final int[] rankOf;

  /** The arcs into each rank, as a range. */
  private final int[] firstArc;

  private final int[] tail;
  private final int[] link;

  /** For the demand in hand: the ranks on its way, highest first. */
  private final IntList way = new IntList();

  private final BitSet pending = new BitSet();
  private final int[] nextHops;
  private final double[] perNextHop;

  SourceEcmp(ArcGraph graph, double[] weight, Origin origin) {
    this.origin = origin;
    Dijkstra dijkstra = new Dijkstra(graph);
    dijkstra.search(origin.node, new int[0], graph.bySlot(weight));
    distance = dijkstra.distance;
    rankOf = new int[graph.nodeCount];
    firstArc = new int[graph.nodeCount + 1];
    nextHops = new int[graph.nodeCount];
    perNextHop = new double[graph.nodeCount];
    NodeHeap nearestFirst = new NodeHeap(graph.nodeCount);
    IntStream.range(0, graph.nodeCount)
        .filter(node -> distance[node] < POSITIVE_INFINITY)
        .forEach(node -> nearestFirst.offer(node, distance[node]));
    IntList arcs = new IntList();
    for (int rank = 0; !nearestFirst.isEmpty(); rank++) {
      int node = nearestFirst.poll();
      rankOf[node] = rank;
      for (int arc : graph.arcsInto(node)) {
        int from = graph.tail(arc);
        if (NextHops.include(
            graph,
            from,
            origin.node,
            distance[from] + weight[ArcGraph.link(arc)],
            distance[node])) {
          arcs.add(arc);
        }
      }
      firstArc[rank + 1] = arcs.size();
    }
    tail = Arrays.stream(arcs.toArray()).map(arc -> rankOf[graph.tail(arc)]).toArray();
    link = ArcGraph.links(arcs.toArray());
  }

  /** Returns the total of the demands that have no path. */
  double addTo(double[] load) {
    double lost = 0;
    for (int i = 0; i < origin.size(); i++) {
      if (distance[origin.targets[i]] == POSITIVE_INFINITY) {
        lost += origin.amounts[i];
      } else {
        findWayTo(rankOf[origin.targets[i]]);
        send(origin.amounts[i], load);
      }
    }
    return lost;
  }

  private void findWayTo(int target) {
    for (int node = target; node > 0; node = pending.previousSetBit(node - 1)) {
      way.add(node);
      for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        nextHops[tail[arc]]++;
        pending.set(tail[arc]);
      }
    }
    pending.clear();
  }

  private void send(double amount, double[] load) {
    forward(0, amount);
    while (way.size() > 0) {
      int node = way.removeLast();
      double traffic = 0;
      for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        traffic += perNextHop[tail[arc]];
        load[link[arc]] += perNextHop[tail[arc]];
      }
      forward(node, traffic);
    }
  }

  private void forward(int node, double traffic) {
    perNextHop[node] = traffic / Math.max(1, nextHops[node]);
    nextHops[node] = 0;
  }
}
