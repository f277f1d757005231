package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import java.util.SplittableRandom;

/** Proposes new weights, mostly just those at which traffic on a full link finds another way. */
final class WeightMoves {
  private final Traffic traffic;
  private final ArcGraph graph;
  private final SplittableRandom random;

  WeightMoves(Traffic traffic, SplittableRandom random) {
    this.traffic = traffic;
    this.random = random;
    graph = traffic.graph;
  }

  void propose(Trace trace) {
    int arc = trace.arcs.get(random.nextInt(1 + random.nextInt(trace.arcs.size())));
    int node = graph.tail(arc);
    int other = graph.slotArc[random.nextInt(graph.firstSlot[node], graph.firstSlot[node + 1])];
    double detour = detour(trace, other);
    int full = ArcGraph.link(trace.arcs.get(0));
    switch (random.nextInt(8)) {
      case 0 -> jolt(full);
      case 1, 2 -> jolt(random.nextInt(graph.linkCount));
      case 3 -> add(full, detour + random.nextInt(2));
      case 4 -> add(ArcGraph.link(other), -detour - random.nextInt(2));
      case 5 -> add(ArcGraph.link(arc), detour + random.nextInt(2));
      case 6 -> split(trace, node);
      default -> shiftAround(graph.head[random.nextBoolean() ? arc : other]);
    }
  }

  /** Returns how much longer the way to the destination is by this arc. */
  private double detour(Trace trace, int arc) {
    double[] distance = trace.routes.distance;
    return trace.layer.router.weight[ArcGraph.link(arc)]
        + distance[graph.head[arc]]
        - distance[graph.tail(arc)];
  }

  private void add(int link, double amount) {
    traffic.reweigh(link, traffic.weight[link] + amount);
  }

  private void jolt(int link) {
    double step = Math.ceil(traffic.weight[link] * Math.exp(-4 * random.nextDouble() + 1));
    traffic.reweigh(
        link,
        Doubles.constrainToRange(
            traffic.weight[link] + (random.nextBoolean() ? step : -step),
            1,
            traffic.freedom.maxWeight));
  }

  /** Makes some of a node's links tie, which no change of a single weight may reach. */
  private void split(Trace trace, int node) {
    double[] distance = trace.routes.distance;
    IntList chosen = new IntList();
    double level = distance[node];
    for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
      if (detour(trace, graph.slotArc[slot]) < POSITIVE_INFINITY && random.nextInt(3) > 0) {
        chosen.add(slot);
        level = Math.max(level, distance[graph.slotHead[slot]] + 1);
      }
    }
    for (int slot = graph.firstSlot[node], next = 0; slot < graph.firstSlot[node + 1]; slot++) {
      int link = ArcGraph.link(graph.slotArc[slot]);
      double tie = level - distance[graph.slotHead[slot]];
      if (next < chosen.size() && chosen.get(next) == slot) {
        next++;
        traffic.reweigh(link, tie);
      } else if (traffic.weight[link] <= tie) {
        traffic.reweigh(link, tie + 1);
      }
    }
  }

  /** Makes a node dearer or cheaper to cross, and keeps its own choices as they are. */
  private void shiftAround(int node) {
    if (graph.firstSlot[node] < graph.firstSlot[node + 1]) {
      double step =
          Math.ceil(
                  random.nextDouble()
                      * traffic.weight[ArcGraph.link(graph.slotArc[graph.firstSlot[node]])])
              * (random.nextBoolean() ? 1 : -1);
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        add(ArcGraph.link(graph.slotArc[slot]), step);
      }
    }
  }
}
