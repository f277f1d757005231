package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Options;
import io.flowpack.internal.plan.Circuits;
import io.flowpack.internal.plan.ModuleColumns;
import io.flowpack.internal.plan.Planner;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.List;
import java.util.stream.IntStream;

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
        solution.problem().objective().buysCapacity() && solution.status().hasRouting(),
        "a plan needs a routing for upgrade, but this is %s",
        solution);
    return new UpgradePlan(
        solution,
        IntStream.range(0, solution.loads().length())
            .mapToDouble(
                e ->
                    solution
                        .problem()
                        .network()
                        .capacities()
                        .get(e)
                        .overflow(solution.loads().get(e)))
            .toArray());
  }

  /**
   * Returns a plan in whole modules. It uses the search of {@link Plan}, with each link bought on
   * its own; {@link #bound} says how good that is. Unsplittable paths are kept, and only rounded
   * up.
   */
  public UpgradePlan inModules(double moduleSize, Options options) {
    checkArgument(
        moduleSize > 0 && Double.isFinite(moduleSize),
        "the module size must be positive, but is %s",
        moduleSize);
    Network network = solution.problem().network();
    Circuits links =
        Catalog.of(List.of(new CapacityModule(moduleSize, moduleSize)))
            .withoutSetupCosts()
            .circuits(
                network,
                IntStream.range(0, added.length)
                    .mapToObj(e -> new int[] {e})
                    .toArray(int[][]::new));
    if (solution.problem().flow() != FlowKind.FRACTIONAL) {
      ModuleColumns columns = new ModuleColumns(links);
      return new UpgradePlan(solution, columns.added(columns.covering(added)));
    }
    ScenarioSet intact = Study.of(solution.problem()).scenarios(Objective.UPGRADE);
    Planner planner =
        new Planner(intact, new CutOff(intact), links, Runs.cluster(options), Runs.silent(options));
    planner.startFrom(added);
    planner.solve();
    return new UpgradePlan(solution, planner.added.orElseThrow());
  }

  /** Returns the capacity to add to each link. */
  public ImmutableDoubleArray added() {
    return ImmutableDoubleArray.copyOf(added);
  }

  /** Returns Σ upgrade cost × added capacity. */
  public double cost() {
    return IntStream.range(0, added.length)
        .filter(e -> added[e] > 0)
        .mapToDouble(e -> added[e] * solution.problem().network().capacities().get(e).upgradeCost())
        .sum();
  }

  /** Returns a cost that no plan can beat, even one that buys fractions. */
  public double bound() {
    return solution.bound();
  }

  /** Returns the network with the capacity added. */
  public Network network() {
    List<Link> links = solution.problem().network().capacities();
    return solution
        .problem()
        .network()
        .withCapacities(
            IntStream.range(0, added.length)
                .mapToObj(e -> links.get(e).withCapacity(links.get(e).capacity() + added[e]))
                .toList());
  }
}
