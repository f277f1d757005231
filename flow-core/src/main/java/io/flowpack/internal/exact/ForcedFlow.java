package io.flowpack.internal.exact;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Puts together a solution with minimum loads or credits: its cycles count, and potentials prove
 * it.
 */
final class ForcedFlow {
  private static final int MOST_PASSES = 100;

  private ForcedFlow() {}

  static Solution.Builder solution(
      Instance instance, MinCostFlow flow, PathDecomposition parts, double epsilon) {
    Network network = instance.problem.network();
    ArcGraph graph = instance.graph;
    parts.takeCycles();
    List<PathFlow> paths = ImmutableList.copyOf(parts.paths);
    List<PathFlow> cycles = new ArrayList<>(parts.cycles);
    for (int e = 0; e < graph.linkCount; e++) {
      double around = network.netCost(e) < 0 ? graph.capacity[e] : network.traits(e).minimumLoad();
      if (graph.tail(2 * e) == graph.head[2 * e] && around > 0) {
        checkArgument(
            Double.isFinite(around),
            "the cost is unbounded: a loop of unlimited capacity has a negative cost");
        cycles.add(new PathFlow(around, ImmutableIntArray.of(e)));
      }
    }
    double[] load = instance.loads(only -> paths);
    cycles.forEach(cycle -> cycle.links().forEach(e -> load[e] += cycle.flow()));
    double value =
        IntStream.range(0, load.length).mapToDouble(e -> network.netCost(e) * load[e]).sum();
    double[] potential = flow.potential;
    flattenUnlimitedLinks(network, potential);
    return instance
        .solution(
            only -> paths,
            load,
            value,
            new Dual(bound(instance.problem, potential), flow.tolls()),
            epsilon)
        .cycles(cycles)
        .potentials(ImmutableDoubleArray.copyOf(potential));
  }

  /**
   * A reduced cost that rounding has left below zero would cost an unlimited link the whole bound.
   */
  private static void flattenUnlimitedLinks(Network network, double[] potential) {
    boolean changed = true;
    for (int pass = 0; changed && pass < MOST_PASSES; pass++) {
      changed = false;
      for (int e = 0; e < network.links().size(); e++) {
        Link link = network.links().get(e);
        if (Double.isInfinite(link.capacity()) && reducedCost(network, potential, e).signum() < 0) {
          potential[link.target()] =
              Math.nextDown(
                  Math.min(
                      potential[link.target()], potential[link.source()] + network.netCost(e)));
          changed = true;
        }
      }
    }
  }

  /** Exact, since large capacities magnify the rounding in reduced costs. */
  private static double bound(Problem problem, double[] potential) {
    Network network = problem.network();
    BigDecimal bound = BigDecimal.ZERO;
    for (Demand demand : problem.demands()) {
      bound =
          bound.add(
              new BigDecimal(potential[demand.target()])
                  .subtract(new BigDecimal(potential[demand.source()]))
                  .multiply(new BigDecimal(demand.amount())));
    }
    for (int e = 0; e < network.links().size(); e++) {
      BigDecimal reduced = reducedCost(network, potential, e);
      double load =
          reduced.signum() < 0
              ? network.links().get(e).capacity()
              : network.traits(e).minimumLoad();
      if (Double.isInfinite(load)) {
        return Double.NaN;
      }
      bound = load == 0 ? bound : bound.add(reduced.multiply(new BigDecimal(load)));
    }
    return bound.doubleValue();
  }

  private static BigDecimal reducedCost(Network network, double[] potential, int e) {
    Link link = network.links().get(e);
    return new BigDecimal(network.netCost(e))
        .add(new BigDecimal(potential[link.source()]))
        .subtract(new BigDecimal(potential[link.target()]));
  }
}
