package io.flowpack.internal.schedule;

import io.flowpack.internal.ecmp.Forwarding;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Orders;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The demands that a search may steer: the largest that have no tunnel, and any that start with
 * waypoints. The search keeps a list of these on every link, and for a million demands, building
 * the lists would take all its time.
 */
final class SteerableDemands {
  private static final int MOST_LARGEST = 50_000;

  private final ArcGraph graph;
  private final Problem problem;
  private final List<Demand> demands;
  private final BitSet steerable = new BitSet();

  SteerableDemands(ScenarioSet scenarios, int[][] via) {
    graph = scenarios.instance.graph;
    problem = scenarios.instance.problem;
    demands = problem.demands();
    double[] highest = new double[demands.size()];
    for (int period = 0; period < scenarios.periods(); period++) {
      for (int k = 0; k < highest.length; k++) {
        highest[k] = Math.max(highest[k], scenarios.amount(period, false, k));
      }
    }
    Arrays.stream(scenarios.tunnelled).forEach(k -> highest[k] = 0);
    Arrays.stream(Orders.largestFirst(highest)).limit(MOST_LARGEST).forEach(steerable::set);
    IntStream.range(0, via.length).filter(k -> via[k].length > 0).forEach(steerable::set);
  }

  int count() {
    return steerable.cardinality();
  }

  /** Returns these amounts, with 0 for all other demands. */
  double[] only(double[] amount) {
    double[] kept = new double[amount.length];
    steerable.stream().forEach(k -> kept[k] = amount[k]);
    return kept;
  }

  /** Returns each link's utilization by the other demands. */
  double[] utilizationByOthers(double[] amount, Conditions conditions, double[] weight) {
    int[] others =
        IntStream.range(0, amount.length).filter(k -> !steerable.get(k) && amount[k] > 0).toArray();
    Period period =
        Period.of(
                "",
                Arrays.stream(others).mapToObj(k -> demands.get(k).withAmount(amount[k])).toList())
            .withTraits(Arrays.stream(others).mapToObj(problem::traits).toList());
    return others.length == 0
        ? new double[graph.linkCount]
        : conditions
            .reduced(graph)
            .utilizations(new Forwarding(graph, conditions.weights(weight), period, 1).load);
  }
}
