package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.internal.graph.Origin;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Per-hop equal-cost forwarding of all demands, one destination at a time. */
public final class Forwarding {
  /** Costs that differ by less than this share are a tie that rounding has broken. */
  private static final double TIE = 1e-13;

  private final ArcGraph graph;
  private final double[] cost;
  private final double[] load;
  private double lost;

  public Forwarding(Network network, List<Demand> demands) {
    graph = new ArcGraph(network);
    double totalCost = IntStream.range(0, graph.linkCount).mapToDouble(network::weight).sum();
    double leastCost = totalCost > 0 ? 10 * TIE * totalCost : 1;
    cost =
        graph.perLink(
            e ->
                graph.capacity[e] > 0 ? Math.max(network.weight(e), leastCost) : POSITIVE_INFINITY);
    load = new double[graph.linkCount];
    ArcGraph reversed =
        new ArcGraph(network.withLinks(Lists.transform(network.links(), Link::reversed)));
    double[] reversedCost = reversed.bySlot(cost);
    Dijkstra dijkstra = new Dijkstra(reversed);
    for (Origin destination :
        Origin.group(
            Lists.transform(
                demands,
                d -> new Demand(/* source= */ d.target(), /* target= */ d.source(), d.amount())),
            graph.nodeCount)) {
      dijkstra.search(destination.node, new int[0], reversedCost);
      forward(destination, dijkstra.distance);
    }
  }

  /** Visits nodes from the farthest in, so that each has all its traffic before it forwards. */
  private void forward(Origin destination, double[] distance) {
    double[] traffic = new double[graph.nodeCount];
    for (int i = 0; i < destination.size(); i++) {
      if (distance[destination.targets[i]] < POSITIVE_INFINITY) {
        traffic[destination.targets[i]] += destination.amounts[i];
      } else {
        lost += destination.amounts[i];
      }
    }
    NodeHeap farthestFirst = new NodeHeap(graph.nodeCount);
    Arrays.stream(destination.targets)
        .filter(node -> traffic[node] > 0)
        .forEach(node -> farthestFirst.offer(node, 1 / distance[node]));
    IntList nextHops = new IntList();
    while (!farthestFirst.isEmpty()) {
      int node = farthestFirst.poll();
      nextHops.clear();
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        int next = graph.slotHead[slot];
        boolean cheapest =
            distance[next] + cost[ArcGraph.link(graph.slotArc[slot])] <= distance[node] * (1 + TIE);
        if (cheapest && (graph.transit[next] || next == destination.node)) {
          nextHops.add(slot);
        }
      }
      for (int i = 0; i < nextHops.size(); i++) {
        int next = graph.slotHead[nextHops.get(i)];
        load[ArcGraph.link(graph.slotArc[nextHops.get(i)])] += traffic[node] / nextHops.size();
        traffic[next] += traffic[node] / nextHops.size();
        if (next != destination.node) {
          farthestFirst.offer(next, 1 / distance[next]);
        }
      }
    }
  }

  public ImmutableDoubleArray loads() {
    return ImmutableDoubleArray.copyOf(load);
  }

  public double congestion() {
    return graph.peakUtilization(load);
  }

  /** Returns the total of the demands that have no path, which the loads leave out. */
  public double lostDemand() {
    return lost;
  }
}
