package io.flowpack.internal.schedule;

import io.flowpack.internal.ecmp.Router;
import io.flowpack.internal.ecmp.Routes;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Orders;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The demands that a search may steer: the largest, and any that start with waypoints. The search
 * keeps a list of these on every link, and for a million demands, building the lists would take all
 * its time.
 */
final class SteerableDemands {
  private static final int MOST_LARGEST = 50_000;

  private final ArcGraph graph;
  private final List<Demand> demands;
  private final BitSet steerable = new BitSet();
  private final IntList[] othersByTarget;

  SteerableDemands(ScenarioSet scenarios, int[][] via) {
    graph = scenarios.instance.graph;
    demands = scenarios.instance.problem.demands();
    double[] highest = new double[demands.size()];
    for (int period = 0; period < scenarios.periods(); period++) {
      for (int k = 0; k < highest.length; k++) {
        highest[k] = Math.max(highest[k], scenarios.amount(period, false, k));
      }
    }
    Arrays.stream(Orders.largestFirst(highest)).limit(MOST_LARGEST).forEach(steerable::set);
    IntStream.range(0, via.length).filter(k -> via[k].length > 0).forEach(steerable::set);
    othersByTarget = Stream.generate(IntList::new).limit(graph.nodeCount).toArray(IntList[]::new);
    IntStream.range(0, via.length)
        .filter(k -> !steerable.get(k))
        .forEach(k -> othersByTarget[demands.get(k).target()].add(k));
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

  /** Returns each link's utilization by the other demands, which go direct. */
  double[] utilizationByOthers(double[] amount, double[] weight) {
    Router router = new Router(graph, weight);
    for (int target = 0; target < graph.nodeCount; target++) {
      if (othersByTarget[target].size() > 0) {
        Routes routes = new Routes(graph, target);
        for (int k : othersByTarget[target].toArray()) {
          routes.sent[demands.get(k).source()] += amount[k];
        }
        router.measure(routes);
        router.forward(routes);
      }
    }
    return graph.utilizations(router.load);
  }
}
