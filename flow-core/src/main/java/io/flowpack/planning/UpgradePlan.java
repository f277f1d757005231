package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Options;
import io.flowpack.internal.plan.ModuleRounding;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.List;

/**
 * The capacity to add to each link so that all demands fit under a target utilization.
 *
 * <pre>{@code
 * Solution cheapest = Flowpack.solve(UpgradePlan.problem(network, demands, 0.8));
 * UpgradePlan plan = UpgradePlan.of(cheapest).inModules(100, Options.defaults());
 * }</pre>
 */
public final class UpgradePlan {

  private final Solution solution;
  private final double[] added;

  private UpgradePlan(Solution solution, double[] added) {
    this.solution = solution;
    this.added = added;
  }

  /** Returns the upgrade problem for a target utilization, by which its demands are divided. */
  public static Problem problem(Network network, List<Demand> demands, double targetUtilization) {
    checkArgument(
        targetUtilization > 0 && Double.isFinite(targetUtilization),
        "the target utilization must be positive, but is %s",
        targetUtilization);
    return Problem.of(
        network,
        Lists.transform(demands, d -> d.withAmount(d.amount() / targetUtilization)),
        Objective.UPGRADE);
  }

  /** Returns the plan that buys exactly the overflow of a solution for the upgrade objective. */
  public static UpgradePlan of(Solution solution) {
    checkArgument(
        solution.problem().objective() == Objective.UPGRADE && solution.status().hasRouting(),
        "a plan needs a routing for upgrade, but this is %s",
        solution);
    return new UpgradePlan(solution, ModuleRounding.overflow(solution));
  }

  /**
   * Returns a plan in whole modules. It rounds up a few links at a time, rerouting in between, and
   * then drops each module that routing can do without. That is a heuristic; {@link #bound} says
   * how good. Unsplittable paths are kept, and only rounded up.
   */
  public UpgradePlan inModules(double moduleSize, Options options) {
    checkArgument(
        moduleSize > 0 && Double.isFinite(moduleSize),
        "the module size must be positive, but is %s",
        moduleSize);
    Run run =
        new Run(
            options.epsilon(),
            options.seed(),
            options.threads(),
            options.timeLimit(),
            progress -> {},
            notice -> {});
    return new UpgradePlan(solution, new ModuleRounding(solution, moduleSize, run).added());
  }

  /** Returns the capacity to add to each link. */
  public ImmutableDoubleArray added() {
    return ImmutableDoubleArray.copyOf(added);
  }

  /** Returns Σ upgrade cost × added capacity. */
  public double cost() {
    return ModuleRounding.cost(solution.problem().network(), added);
  }

  /** Returns a cost that no plan can beat, even one that buys fractions. */
  public double bound() {
    return solution.bound();
  }

  /** Returns the network with the capacity added. */
  public Network network() {
    return ModuleRounding.upgraded(solution.problem().network(), added);
  }
}
