package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.internal.graph.Origin;
import io.flowpack.model.Demand;
import io.flowpack.model.PathFlow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Follows per-hop equal-cost forwarding towards one destination at a time. */
public final class EcmpTrace {
  private final ArcGraph graph;
  private final double[] slotWeight;
  private final double[] backwardWeight;
  private final Dijkstra backward;
  private int destination;

  /** A path from the source so far, and the flow that takes it. */
  private record Prefix(int node, ImmutableIntArray links, double flow) {}

  public EcmpTrace(ArcGraph graph, double[] weight) {
    this.graph = graph;
    slotWeight = graph.bySlot(weight);
    backwardWeight = graph.reversed().bySlot(weight);
    backward = new Dijkstra(graph.reversed());
  }

  private void aimAt(int node) {
    destination = node;
    backward.search(node, new int[0], backwardWeight);
  }

  private boolean leadsOn(int node, int slot) {
    int next = graph.slotHead[slot];
    return NextHops.include(
        graph,
        next,
        destination,
        backward.distance[next] + slotWeight[slot],
        backward.distance[node]);
  }

  /** Returns the flow of each demand across a link. */
  public double[] across(int link, List<Demand> demands) {
    double[] flow = new double[demands.size()];
    for (Origin group : Origin.groupByTarget(demands, graph.nodeCount)) {
      aimAt(group.node);
      double[] share = sharesAcross(link);
      for (int i = 0; i < group.size(); i++) {
        flow[group.demands[i]] = group.amounts[i] * share[group.targets[i]];
      }
    }
    return flow;
  }

  /** A node's share is the mean of its next hops', which are nearer and so are known. */
  private double[] sharesAcross(int link) {
    double[] share = new double[graph.nodeCount];
    NodeHeap nearestFirst = new NodeHeap(graph.nodeCount);
    for (int end : new int[] {graph.tail(2 * link), graph.head[2 * link]}) {
      offer(nearestFirst, end);
    }
    while (!nearestFirst.isEmpty()) {
      int node = nearestFirst.poll();
      int nextHops = 0;
      double total = 0;
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        if (leadsOn(node, slot)) {
          nextHops++;
          total += ArcGraph.link(graph.slotArc[slot]) == link ? 1 : share[graph.slotHead[slot]];
        }
      }
      if (total > 0) {
        share[node] = total / nextHops;
        for (int arc : graph.arcsInto(node)) {
          if (backward.distance[graph.tail(arc)] > backward.distance[node]) {
            offer(nearestFirst, graph.tail(arc));
          }
        }
      }
    }
    return share;
  }

  private void offer(NodeHeap heap, int node) {
    if (backward.distance[node] < POSITIVE_INFINITY && !heap.contains(node)) {
      heap.offer(node, backward.distance[node]);
    }
  }

  /** Returns the first few paths of a demand; on a grid there are too many to list. */
  public List<PathFlow> paths(Demand demand, int most) {
    aimAt(demand.target());
    List<PathFlow> paths = new ArrayList<>();
    Deque<Prefix> open = new ArrayDeque<>();
    open.push(new Prefix(demand.source(), ImmutableIntArray.of(), demand.amount()));
    while (!open.isEmpty() && paths.size() < most) {
      Prefix prefix = open.pop();
      if (prefix.node == destination) {
        paths.add(new PathFlow(prefix.flow, prefix.links));
        continue;
      }
      int[] hops =
          IntStream.range(graph.firstSlot[prefix.node], graph.firstSlot[prefix.node + 1])
              .filter(slot -> leadsOn(prefix.node, slot))
              .toArray();
      for (int slot : hops) {
        ImmutableIntArray links =
            ImmutableIntArray.builder()
                .addAll(prefix.links)
                .add(ArcGraph.link(graph.slotArc[slot]))
                .build();
        open.push(new Prefix(graph.slotHead[slot], links, prefix.flow / hops.length));
      }
    }
    return paths;
  }
}
