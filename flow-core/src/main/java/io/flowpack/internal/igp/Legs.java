package io.flowpack.internal.igp;

import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.Demand;
import io.flowpack.model.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * An index of the demands that use each segment, which is a pair of consecutive stops among source,
 * waypoints and target.
 */
final class Legs {
  private final List<Demand> demands;
  private final Map<Long, IntList> users = new HashMap<>();

  /** A demand with a tunnel of its own is not steered, and so not listed. */
  Legs(Problem problem, int[][] via) {
    demands = problem.demands();
    for (int k = 0; k < via.length; k++) {
      int demand = k;
      if (problem.traits(k).tunnel().isEmpty()) {
        forEachLeg(k, via[k], list -> list.add(demand));
      }
    }
  }

  void move(int demand, int[] from, int[] to) {
    forEachLeg(demand, from, list -> list.removeValue(demand));
    forEachLeg(demand, to, list -> list.add(demand));
  }

  private void forEachLeg(int demand, int[] via, Consumer<IntList> action) {
    int[] stops = Waypoints.stops(demands.get(demand), via);
    for (int leg = 1; leg < stops.length; leg++) {
      action.accept(between(stops[leg - 1], stops[leg]));
    }
  }

  IntList between(int from, int to) {
    return users.computeIfAbsent(from * 1_000_000_007L + to, leg -> new IntList());
  }
}
