package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.Method;
import io.flowpack.Options;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.ecmp.Router;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.plan.Assortment;
import io.flowpack.internal.plan.Circuits;
import io.flowpack.internal.plan.Planner;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/** Runs the planner, and puts what it finds in the public terms. */
final class Planning {
  private final Study study;
  private final Catalog catalog;
  private final Circuits circuits;
  private final ScenarioSet scenarios;
  private final Run run;
  private final Cluster cluster;

  Planning(Study study, Catalog catalog, Options options) {
    checkArgument(options.method() == Method.TUNED, "plans are made by the tuned method only");
    this.study = study;
    this.catalog = catalog;
    run = Runs.heard(options);
    cluster = Runs.cluster(options);
    circuits = catalog.circuits(study.network());
    scenarios =
        study.withNetwork(Catalog.priced(study.network(), circuits)).scenarios(Objective.UPGRADE);
  }

  Plan rerouted() {
    CutOff cutOff = new CutOff(scenarios);
    Planner planner = new Planner(scenarios, cutOff, circuits, cluster, run);
    List<Outage> outages = outages(scenarios, cutOff);
    planner.solve();
    List<Purchase> purchases =
        IntStream.range(0, circuits.count)
            .mapToObj(
                c -> {
                  double added = planner.added.map(plan -> plan[c]).orElse(0.0);
                  OptionalInt forcedBy = added > 0 ? planner.forcedBy(c) : OptionalInt.empty();
                  return purchase(
                      c,
                      added,
                      planner.modules.apply(c),
                      () -> forcedBy.orElseGet(() -> planner.fullestIn(c)),
                      forcedBy.isPresent());
                })
            .toList();
    double value =
        planner.added.isPresent()
            ? purchases.stream().mapToDouble(Purchase::cost).sum()
            : Double.NaN;
    Status status =
        planner.impossible
            ? Status.INFEASIBLE
            : planner.added.isEmpty() ? Status.UNKNOWN : status(value, planner.bound);
    boolean early =
        status == Status.UNKNOWN
            || (status == Status.FEASIBLE && (!circuits.inModules() || run.isInterrupted()));
    List<Plan.Lengths> proof =
        planner.proof.entrySet().stream()
            .map(entry -> lengths(study.get(entry.getKey()), entry.getValue()))
            .toList();
    return Plan.stated(
            study,
            catalog,
            Rerouting.OPTIMAL,
            new Plan.Claim(status, run.epsilon, value, planner.bound, planner.integralBound, early),
            purchases,
            proof)
        .explained(outages, run.history(), Optional.empty());
  }

  /** With the weights fixed, each circuit needs just its highest load in any scenario. */
  Plan forwarded() {
    ScenarioSet today = study.scenarios(Objective.CONGESTION);
    checkArgument(!today.instance.problem.limitsPaths(), "ECMP cannot keep to limits on paths");
    CutOff cutOff = new CutOff(today);
    if (cutOff.by(0).length > 0) {
      throw today.instance.unroutable();
    }
    PeakLoads peaks =
        new PeakLoads(
            today,
            Router.weights(study.network()),
            Waypoints.none(today.instance.problem.demands().size()),
            run.threads,
            run::shouldStop);
    ArcGraph graph = scenarios.instance.graph;
    for (int e = 0; e < graph.linkCount; e++) {
      Link link = study.network().links().get(e);
      checkArgument(
          Double.isFinite(graph.price[e]) || link.overflow(peaks.load[e]) == 0,
          "ECMP overloads the link from %s to %s (%s), which cannot be upgraded",
          study.network().nodes().get(link.source()).label(),
          study.network().nodes().get(link.target()).label(),
          study.name(study.get(peaks.scenario[e])));
    }
    double[] needed = circuits.needed(graph, peaks.load, 1 + Link.CAPACITY_TOLERANCE);
    Assortment assortment = new Assortment(circuits);
    double[] counts = assortment.covering(needed);
    double[] added = circuits.inModules() ? assortment.added(counts) : needed;
    List<Purchase> purchases =
        IntStream.range(0, circuits.count)
            .mapToObj(
                c ->
                    purchase(
                        c,
                        added[c],
                        assortment.on(c, counts),
                        () ->
                            peaks
                                .scenario[
                                Collections.max(
                                    Ints.asList(circuits.links[c]),
                                    Comparator.comparingDouble(
                                        e -> peaks.load[e] - graph.capacity[e]))],
                        true))
            .toList();
    double value = purchases.stream().mapToDouble(Purchase::cost).sum();
    Plan rerouted = rerouted();
    double bound = rerouted.claim().bound();
    return Plan.stated(
            study,
            catalog,
            Rerouting.ECMP,
            new Plan.Claim(
                bound <= value ? status(value, bound) : Status.FEASIBLE,
                run.epsilon,
                value,
                bound,
                OptionalDouble.empty(),
                false),
            purchases,
            rerouted.proof())
        .explained(outages(today, cutOff), List.of(), Optional.of(rerouted));
  }

  private Status status(double value, double bound) {
    return Solution.gap(value, bound) <= run.epsilon ? Status.CERTIFIED : Status.FEASIBLE;
  }

  private Purchase purchase(
      int c,
      double added,
      ImmutableMap<CapacityModule, Long> modules,
      IntSupplier reason,
      boolean forced) {
    return new Purchase(
        ImmutableIntArray.copyOf(circuits.links[c]),
        circuits.price[c],
        added,
        modules,
        added > 0 ? Optional.of(study.get(reason.getAsInt())) : Optional.empty(),
        forced && added > 0);
  }

  private List<Outage> outages(ScenarioSet set, CutOff cutOff) {
    return IntStream.range(1, set.perPeriod())
        .takeWhile(failure -> !run.isInterrupted())
        .boxed()
        .flatMap(failure -> Outage.of(study, set, failure, cutOff.by(failure)).stream())
        .sorted(Comparator.comparingDouble(outage -> -outage.lostDemand()))
        .toList();
  }

  private static Plan.Lengths lengths(Contingency scenario, double[] length) {
    int[] links = IntStream.range(0, length.length).filter(e -> length[e] > 0).toArray();
    return new Plan.Lengths(
        scenario.period(),
        scenario.failure().failedLinks(),
        ImmutableIntArray.copyOf(links),
        ImmutableDoubleArray.copyOf(Arrays.stream(links).mapToDouble(e -> length[e])));
  }
}
