package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Method;
import io.flowpack.Options;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.plan.Circuits;
import io.flowpack.internal.plan.Planner;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.model.Step;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Runs the planner, and puts what it finds in the public terms. */
final class Planning {
  final Circuits circuits;
  final ScenarioSet scenarios;

  private final Study study;
  private final Catalog catalog;
  private final Cluster cluster;
  private final Run run;

  Planning(Study study, Catalog catalog, Cluster cluster, Run run) {
    this.study = study;
    this.catalog = catalog;
    this.cluster = cluster;
    this.run = run;
    circuits = catalog.circuits(study.network());
    scenarios =
        study.withNetwork(Catalog.priced(study.network(), circuits)).scenarios(Objective.UPGRADE);
  }

  /** Starts the clock. */
  static Run start(Options options) {
    checkArgument(options.method() == Method.TUNED, "plans are made by the tuned method only");
    return Runs.heard(options, Step.Phase.PLANNING);
  }

  Plan cheapest() {
    if (!scenarios.instance.prepare(run)) {
      throw new CancellationException("stopped before it was known what backup paths must share");
    }
    CutOff cutOff = new CutOff(scenarios);
    cutOff.checkIntact();
    // If the time runs out among these, no plan is found either.
    return cheapest(scenarios, cutOff, Outage.all(study, scenarios, cutOff, run::shouldStop));
  }

  /** Plans for the demands that are not cut off. */
  Plan cheapest(ScenarioSet carried, CutOff cutOff, ImmutableList<Outage> outages) {
    Planner planner = new Planner(carried, cutOff, circuits, cluster, run);
    planner.solve();
    return plan(planner, outages);
  }

  /** Returns what a planner has found. */
  Plan plan(Planner planner, ImmutableList<Outage> outages) {
    List<Purchase> purchases =
        IntStream.range(0, circuits.count)
            .mapToObj(
                c ->
                    purchase(
                        c,
                        planner.added.map(plan -> plan[c]).orElse(0.0),
                        planner.modules.apply(c),
                        planner::forcedBy,
                        planner::fullestIn))
            .toList();
    double value = planner.added.isPresent() ? cost(purchases) : Double.NaN;
    double bound = planner.bound > value ? value : planner.bound;
    Status status =
        planner.impossible
            ? Status.INFEASIBLE
            : planner.added.isEmpty() ? Status.UNKNOWN : status(value, bound);
    boolean early =
        status == Status.UNKNOWN
            || (status == Status.FEASIBLE && (!circuits.needSearch() || run.isCancelled()));
    List<Plan.Lengths> proof =
        planner.proof.entrySet().stream()
            .map(entry -> lengths(study.get(entry.getKey()), entry.getValue()))
            .toList();
    OptionalDouble integralBound =
        planner.moduleProof.stream()
            .mapToDouble(whole -> Math.min(value, Math.max(bound, whole.bound())))
            .findAny();
    Plan plan =
        Plan.stated(
                study,
                catalog,
                Rerouting.OPTIMAL,
                new Plan.Claim(status, run.epsilon, value, bound, integralBound, early),
                purchases,
                provingAtMost(value, proof, planner.bound))
            .explained(outages, run.history(), Optional.empty());
    return planner.moduleProof.map(plan::withModuleProof).orElse(plan);
  }

  double cost(List<Purchase> purchases) {
    return IntStream.range(0, circuits.count)
        .mapToDouble(
            c -> purchases.get(c).cost() + (purchases.get(c).added() > 0 ? circuits.setup[c] : 0))
        .sum();
  }

  Status status(double value, double bound) {
    return Solution.gap(value, bound) <= run.epsilon ? Status.CERTIFIED : Status.FEASIBLE;
  }

  /**
   * A plan fits within a tolerance and a proof allows none, so it may prove a hair more than the
   * plan costs.
   */
  static List<Plan.Lengths> provingAtMost(double cost, List<Plan.Lengths> proof, double bound) {
    if (!(bound > cost)) {
      return proof;
    }
    return cost == 0
        ? List.of()
        : Lists.transform(
            proof,
            entry ->
                new Plan.Lengths(
                    entry.period(),
                    entry.failedLinks(),
                    entry.failedMembers(),
                    entry.links(),
                    ImmutableDoubleArray.copyOf(
                        entry.lengths().stream().map(length -> length * (cost / bound)))));
  }

  Purchase purchase(
      int c,
      double added,
      ImmutableMap<CapacityModule, Long> modules,
      IntFunction<OptionalInt> forcedBy,
      IntUnaryOperator fullestIn) {
    OptionalInt forcing = added > 0 ? forcedBy.apply(c) : OptionalInt.empty();
    return new Purchase(
        ImmutableIntArray.copyOf(circuits.links[c]),
        circuits.price[c],
        added,
        modules,
        added > 0
            ? Optional.of(study.get(forcing.orElseGet(() -> fullestIn.applyAsInt(c))))
            : Optional.empty(),
        forcing.isPresent());
  }

  private static Plan.Lengths lengths(Contingency scenario, double[] length) {
    int[] links = IntStream.range(0, length.length).filter(e -> length[e] > 0).toArray();
    return new Plan.Lengths(
        scenario.period(),
        scenario.failedLinks(),
        scenario.failure().failedMembers(),
        ImmutableIntArray.copyOf(links),
        ImmutableDoubleArray.copyOf(Arrays.stream(links).mapToDouble(e -> length[e])));
  }
}
