package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.oracle.FrozenLengths;
import io.flowpack.internal.oracle.PathOracle;
import java.util.Arrays;

/** Forwards the traffic to one destination after another, in two passes over the arcs for each. */
final class DestinationEcmp {
  private final ArcGraph graph;
  private final double[] slotWeight;
  private final PathOracle backward;
  private final FrozenLengths weights;
  private final Origin toEveryNode;
  private final double[] distance;
  private final double[] traffic;

  /** The slots that lead on from each node, as a range. */
  private final int[] firstHop;

  private final int[] hops;

  /** For each node, how many of the arcs into it have yet to deliver. */
  private final int[] awaited;

  private final IntList ready = new IntList();

  /** Takes an oracle and weights for the network with its links reversed. */
  DestinationEcmp(ArcGraph graph, PathOracle backward, FrozenLengths weights) {
    this.graph = graph;
    this.backward = backward;
    this.weights = weights;
    slotWeight = graph.bySlot(weights.byLink);
    toEveryNode = Origin.toEveryNode(0, graph.nodeCount);
    distance = new double[graph.nodeCount];
    traffic = new double[graph.nodeCount];
    firstHop = new int[graph.nodeCount + 1];
    hops = new int[slotWeight.length];
    awaited = new int[graph.nodeCount];
  }

  /** Returns the total of the demands that have no path. */
  double addTo(double[] load, Origin destination) {
    backward.search(toEveryNode.movedTo(destination.node), weights, distance);
    Arrays.fill(traffic, 0);
    double lost = 0;
    for (int i = 0; i < destination.size(); i++) {
      traffic[destination.targets[i]] += destination.amounts[i];
      lost += distance[destination.targets[i]] < POSITIVE_INFINITY ? 0 : destination.amounts[i];
    }
    findNextHops(destination.node);
    while (ready.size() > 0) {
      forward(ready.removeLast(), load);
    }
    return lost;
  }

  private void findNextHops(int destination) {
    int count = 0;
    for (int node = 0; node < graph.nodeCount; node++) {
      double least = distance[node];
      int end = least < POSITIVE_INFINITY ? graph.firstSlot[node + 1] : 0;
      for (int slot = graph.firstSlot[node]; slot < end; slot++) {
        int next = graph.slotHead[slot];
        if (NextHops.include(graph, next, destination, distance[next] + slotWeight[slot], least)) {
          hops[count++] = slot;
          awaited[next]++;
        }
      }
      firstHop[node + 1] = count;
    }
    for (int node = 0; node < graph.nodeCount; node++) {
      if (awaited[node] == 0) {
        ready.add(node);
      }
    }
  }

  private void forward(int node, double[] load) {
    double share = traffic[node] / (firstHop[node + 1] - firstHop[node]);
    for (int hop = firstHop[node]; hop < firstHop[node + 1]; hop++) {
      int next = graph.slotHead[hops[hop]];
      load[ArcGraph.link(graph.slotArc[hops[hop]])] += share;
      traffic[next] += share;
      if (--awaited[next] == 0) {
        ready.add(next);
      }
    }
  }
}
