package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Options;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.Comparator;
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
  /** Each try to do without a module is a solve, so only the likeliest are made. */
  private static final int MOST_TRIES = 60;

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
    List<Link> links = solution.problem().network().links();
    return new UpgradePlan(
        solution,
        IntStream.range(0, links.size())
            .mapToDouble(e -> links.get(e).overflow(solution.loads().get(e)))
            .toArray());
  }

  /**
   * Returns a plan in whole modules. It rounds up, and then drops each module that fractional
   * routing can do without, least used first. That is a heuristic; {@link #bound} says how good.
   */
  public UpgradePlan inModules(double moduleSize, Options options) {
    checkArgument(
        moduleSize > 0 && Double.isFinite(moduleSize),
        "the module size must be positive, but is %s",
        moduleSize);
    double[] modules = Arrays.stream(added).map(amount -> Math.ceil(amount / moduleSize)).toArray();
    if (solution.problem().flow() == FlowKind.FRACTIONAL) {
      dropSpareModules(modules, moduleSize, options);
    }
    return bought(modules, moduleSize);
  }

  private UpgradePlan bought(double[] modules, double moduleSize) {
    return new UpgradePlan(
        solution, Arrays.stream(modules).map(count -> count * moduleSize).toArray());
  }

  private void dropSpareModules(double[] modules, double moduleSize, Options options) {
    Run run =
        new Run(
            options.epsilon(),
            options.seed(),
            options.threads(),
            options.timeLimit(),
            progress -> {},
            notice -> {});
    List<Integer> leastUsedFirst =
        IntStream.range(0, added.length)
            .filter(e -> modules[e] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(e -> added[e] - moduleSize * modules[e]))
            .limit(MOST_TRIES)
            .toList();
    for (int link : leastUsedFirst) {
      modules[link]--;
      if (run.shouldStop() || !carriesDemands(bought(modules, moduleSize).network(), run)) {
        modules[link]++;
      }
    }
  }

  private boolean carriesDemands(Network network, Run run) {
    Instance instance =
        new Instance(Problem.of(network, solution.problem().demands(), Objective.CONGESTION));
    return instance.unreachable(instance::isOpen).isEmpty()
        && new TunedSolver(instance, run.part(run.epsilon, run.threads, 1))
            .startingFrom(solution)
            .fits();
  }

  /** Returns the capacity to add to each link. */
  public ImmutableDoubleArray added() {
    return ImmutableDoubleArray.copyOf(added);
  }

  /** Returns Σ upgrade cost × added capacity. */
  public double cost() {
    List<Link> links = solution.problem().network().links();
    return IntStream.range(0, added.length)
        .mapToDouble(e -> added[e] * links.get(e).upgradeCost())
        .sum();
  }

  /** Returns a cost that no plan can beat, even one that buys fractions. */
  public double bound() {
    return solution.bound();
  }

  /** Returns the network with the capacity added. */
  public Network network() {
    Network network = solution.problem().network();
    return network.withLinks(
        IntStream.range(0, added.length)
            .mapToObj(
                e -> {
                  Link link = network.links().get(e);
                  return link.withCapacity(link.capacity() + added[e]);
                })
            .toList());
  }
}
