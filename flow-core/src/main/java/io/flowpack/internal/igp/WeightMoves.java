package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import java.util.SplittableRandom;

/** Proposes new weights, mostly just those at which traffic on a full link finds another way. */
final class WeightMoves {
  private final SearchState state;
  private final ArcGraph graph;
  private final SplittableRandom random;

  WeightMoves(SearchState state, SplittableRandom random) {
    this.state = state;
    this.random = random;
    graph = state.graph;
  }

  void propose(TrafficSample sample) {
    int arc = sample.arcs.get(random.nextInt(1 + random.nextInt(sample.arcs.size())));
    int node = graph.tail(arc);
    int other = graph.slotArc[random.nextInt(graph.firstSlot[node], graph.firstSlot[node + 1])];
    double detour = detour(sample, other);
    int full = ArcGraph.link(sample.arcs.get(0));
    // Three moves in eight are blind, three make one detour tie or win, and two change a whole
    // node.
    switch (random.nextInt(8)) {
      case 0 -> perturb(full);
      case 1, 2 -> perturb(random.nextInt(graph.linkCount));
      case 3 -> add(full, detour + random.nextInt(2));
      case 4 -> add(ArcGraph.link(other), -detour - random.nextInt(2));
      case 5 -> add(ArcGraph.link(arc), detour + random.nextInt(2));
      case 6 -> split(sample, node);
      default -> shiftAround(graph.head[random.nextBoolean() ? arc : other]);
    }
  }

  /** Returns how much longer the way to the destination is by this arc. */
  private double detour(TrafficSample sample, int arc) {
    double[] distance = sample.routes.distance;
    return sample.scenario.router.weight[ArcGraph.link(arc)]
        + distance[graph.head[arc]]
        - distance[graph.tail(arc)];
  }

  private void add(int link, double amount) {
    state.reweigh(link, state.weight[link] + amount);
  }

  /** Adds or takes off a log-uniform share of the weight, from 5% to 270%. */
  private void perturb(int link) {
    double step = Math.ceil(state.weight[link] * Math.exp(-4 * random.nextDouble() + 1));
    state.reweigh(
        link,
        Doubles.constrainToRange(
            state.weight[link] + (random.nextBoolean() ? step : -step), 1, state.space.maxWeight));
  }

  /** Makes about two thirds of a node's links tie, which no change of a single weight may reach. */
  private void split(TrafficSample sample, int node) {
    double[] distance = sample.routes.distance;
    IntList chosen = new IntList();
    double level = distance[node];
    for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
      if (detour(sample, graph.slotArc[slot]) < POSITIVE_INFINITY && random.nextInt(3) > 0) {
        chosen.add(slot);
        level = Math.max(level, distance[graph.slotHead[slot]] + 1);
      }
    }
    for (int slot = graph.firstSlot[node], next = 0; slot < graph.firstSlot[node + 1]; slot++) {
      int link = ArcGraph.link(graph.slotArc[slot]);
      double tie = level - distance[graph.slotHead[slot]];
      if (next < chosen.size() && chosen.get(next) == slot) {
        next++;
        state.reweigh(link, tie);
      } else if (state.weight[link] <= tie) {
        state.reweigh(link, tie + 1);
      }
    }
  }

  /** Makes a node dearer or cheaper to cross, and keeps its own choices as they are. */
  private void shiftAround(int node) {
    if (graph.firstSlot[node] < graph.firstSlot[node + 1]) {
      double step =
          Math.ceil(
                  random.nextDouble()
                      * state.weight[ArcGraph.link(graph.slotArc[graph.firstSlot[node]])])
              * (random.nextBoolean() ? 1 : -1);
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        add(ArcGraph.link(graph.slotArc[slot]), step);
      }
    }
  }
}
