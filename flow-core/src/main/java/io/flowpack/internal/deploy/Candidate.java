package io.flowpack.internal.deploy;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.SolvedRouting;
import io.flowpack.internal.tuned.goals.LatencyPenalty;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Arrays;

/**
 * A valid routing at the demands as given, with its value. For concurrent flow that is the peak
 * utilization.
 */
final class Candidate {
  final Routing routing;
  final double[] load;
  final double value;

  Candidate(Routing routing, double[] load, double value) {
    this.routing = routing;
    this.load = load;
    this.value = value;
  }

  static Candidate of(Instance instance, Solution solution) {
    boolean scaled = instance.problem.objective().scalesDemands();
    double factor = scaled ? 1 / solution.value() : 1;
    return new Candidate(
        scaled(solution.routing(), factor),
        instance.graph.perLink(e -> factor * solution.loads().get(e)),
        scaled ? factor : solution.value());
  }

  /** Takes a goal's routing, and its value without the penalty. */
  static Candidate of(Instance instance, Primal primal, LatencyPenalty penalty) {
    double[] load = primal.load.get();
    return new Candidate(
        primal.routing.get(),
        load,
        instance.problem.objective().capsDemands()
            ? primal.value + penalty.on(load)
            : value(instance, load));
  }

  static double value(Instance instance, double[] load) {
    return switch (instance.problem.objective()) {
      case UPGRADE -> instance.graph.upgradeCost(load);
      case MIN_COST -> instance.graph.totalCost(load);
      default -> instance.graph.peakUtilization(load);
    };
  }

  private static Routing scaled(Routing routing, double factor) {
    return factor == 1
        ? routing
        : routing instanceof SolvedRouting solved
            ? solved.scaledBy(factor)
            : k ->
                Lists.transform(
                    routing.paths(k), path -> new PathFlow(path.flow() * factor, path.links()));
  }

  /**
   * Returns the solution with this routing in place of its own, and the status that the gap then
   * earns.
   */
  Solution replacing(Solution solution) {
    boolean scaled = solution.problem().objective().scalesDemands();
    double factor = scaled ? 1 / value : 1;
    double stated = scaled ? factor : value;
    return solution.toBuilder()
        .routing(scaled(routing, factor))
        .value(stated)
        .loads(
            ImmutableDoubleArray.copyOf(
                Arrays.stream(load, 0, solution.loads().length()).map(each -> each * factor)))
        .status(
            Solution.gap(stated, solution.bound()) <= solution.epsilon()
                ? Status.CERTIFIED
                : Status.FEASIBLE)
        .build();
  }
}
