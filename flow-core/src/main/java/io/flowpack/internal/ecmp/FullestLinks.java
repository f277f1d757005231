package io.flowpack.internal.ecmp;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Orders;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import java.util.Arrays;
import java.util.BitSet;

/** Ranks links by their highest utilization, and tells those that nothing can relieve. */
public final class FullestLinks {
  /**
   * How many of the fullest links a search lowers in turn.
   *
   * @param passesOver whether those that nothing can relieve are left out of the count
   */
  public record Depth(int links, boolean passesOver) {}

  private FullestLinks() {}

  /** Returns the links that are limited and carry something, the fullest first. */
  public static int[] of(ArcGraph graph, double[] load) {
    return Orders.largestFirst(graph.utilizations(load));
  }

  /** Whether all that a link carries in its worst scenario has no other way. */
  public static boolean isUnavoidable(
      ScenarioSet scenarios, CutOff cutOff, PeakLoads loads, int link) {
    Conditions conditions = scenarios.conditions(loads.scenario[link]);
    BitSet without = (BitSet) conditions.down().clone();
    without.set(link);
    BitSet depending = new BitSet();
    Arrays.stream(cutOff.without(without)).forEach(depending::set);
    Arrays.stream(cutOff.in(loads.scenario[link])).forEach(depending::clear);
    ArcGraph graph = scenarios.instance.graph;
    double shareLeft =
        conditions.lostCapacity().containsKey(link)
            ? conditions.reduced(graph).capacity[link] / graph.capacity[link]
            : 1;
    return shareLeft * loads.load[link]
        <= (1 + 1e-9)
            * depending.stream()
                .mapToDouble(
                    k -> scenarios.amount(conditions.period(), conditions.underFailure(), k))
                .sum();
  }
}
