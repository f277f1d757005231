package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.internal.graph.Origin;

/**
 * One source's shortest paths. A node's next hops to a target are its arcs among them that lead
 * there.
 */
final class Fan {
  private final ArcGraph graph;
  private final double[] weight;
  private final Origin origin;
  private final double[] distance;
  private final int[] nextHops;
  private final double[] traffic;
  private final IntList arcs = new IntList();
  private final NodeHeap farthestFirst;

  Fan(ArcGraph graph, double[] weight, Origin origin) {
    this.graph = graph;
    this.weight = weight;
    this.origin = origin;
    Dijkstra dijkstra = new Dijkstra(graph);
    dijkstra.search(origin.node, new int[0], graph.bySlot(weight));
    distance = dijkstra.distance;
    nextHops = new int[graph.nodeCount];
    traffic = new double[graph.nodeCount];
    farthestFirst = new NodeHeap(graph.nodeCount);
  }

  /** Returns the total of the demands that have no path. */
  double addTo(double[] load) {
    double lost = 0;
    for (int i = 0; i < origin.size(); i++) {
      if (distance[origin.targets[i]] == POSITIVE_INFINITY) {
        lost += origin.amounts[i];
      } else {
        collectArcsTo(origin.targets[i]);
        send(origin.amounts[i], load);
      }
    }
    return lost;
  }

  private void collectArcsTo(int target) {
    arcs.clear();
    farthestFirst.offer(target, 0);
    while (!farthestFirst.isEmpty()) {
      int node = farthestFirst.poll();
      for (int arc : graph.arcsInto(node)) {
        int tail = graph.tail(arc);
        if (distance[tail] + weight[ArcGraph.link(arc)] <= distance[node] * (1 + Router.TIE)
            && (graph.transit[tail] || tail == origin.node)) {
          arcs.add(arc);
          if (nextHops[tail]++ == 0 && tail != origin.node) {
            farthestFirst.offer(tail, 1 / distance[tail]);
          }
        }
      }
    }
  }

  /** In reverse, all the arcs into a node come before any that leaves it. */
  private void send(double amount, double[] load) {
    traffic[origin.node] = amount;
    for (int i = arcs.size() - 1; i >= 0; i--) {
      int arc = arcs.get(i);
      double share = traffic[graph.tail(arc)] / nextHops[graph.tail(arc)];
      traffic[graph.head[arc]] += share;
      load[ArcGraph.link(arc)] += share;
    }
    for (int i = 0; i < arcs.size(); i++) {
      nextHops[graph.tail(arcs.get(i))] = 0;
      traffic[graph.head[arcs.get(i)]] = 0;
    }
  }
}
