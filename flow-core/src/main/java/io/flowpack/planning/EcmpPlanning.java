package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.counters.CountedPairs;
import io.flowpack.internal.counters.WorstLoads;
import io.flowpack.internal.ecmp.PeakLoads;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.plan.EcmpPlanner;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Counters;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs the planner for ECMP, and sets its cost beside what perfect rerouting needs for the same
 * traffic.
 */
final class EcmpPlanning {
  private final Study study;
  private final Catalog catalog;
  private final Cluster cluster;
  private final Run run;
  private final Planning planning;

  EcmpPlanning(Study study, Catalog catalog, Options options) {
    checkArgument(study.protection().isEmpty(), "ECMP cannot keep to backup paths");
    this.study = study;
    this.catalog = catalog;
    run = Planning.start(options);
    cluster = Runs.cluster(options);
    planning = new Planning(study, catalog, cluster, run);
  }

  Plan plan() {
    return plan(peaks -> {}, false);
  }

  Plan planWithin(Counters counters) {
    WorstPossible.checkApplies(study);
    Network network = study.network();
    CountedPairs counted = new CountedPairs(counters, network);
    counted
        .unseen()
        .ifPresent(
            demand -> {
              throw new IllegalArgumentException(
                  "no counter sees the traffic from "
                      + label(demand.source())
                      + " to "
                      + label(demand.target())
                      + ", so it has no limit to plan for; add the missing counters, or totals");
            });
    // A purchase would open the other links, and so change the routes.
    for (int[] circuit : planning.circuits.links) {
      Link first = network.capacities().get(circuit[0]);
      checkArgument(
          Arrays.stream(circuit)
              .allMatch(
                  e -> (network.capacities().get(e).capacity() > 0) == (first.capacity() > 0)),
          "the circuit between %s and %s has capacity in one direction only, which a plan for the"
              + " worst possible traffic cannot have",
          label(first.source()),
          label(first.target()));
    }
    WorstLoads worst = WorstPossible.loads(study, counted, WorstLoads.Aim.OVERFLOW, run);
    return plan(peaks -> raise(peaks, worst), worst.stoppedEarly)
        .withCoverage(new Plan.Coverage(counters, ImmutableList.copyOf(worst.proof)));
  }

  private void raise(PeakLoads peaks, WorstLoads worst) {
    for (int e = 0; e < peaks.load.length; e++) {
      peaks.raise(
          e,
          worst.bound[e],
          study.intactIn(study.get(peaks.scenario[e]).period()) + worst.boundingFailure[e]);
    }
  }

  private String label(int node) {
    return study.network().nodes().get(node).label();
  }

  /** Takes what raises the loads of the study's demands to those that are planned for. */
  private Plan plan(Consumer<PeakLoads> raising, boolean stoppedEarly) {
    ScenarioSet today = study.scenarios(Objective.CONGESTION);
    checkArgument(!today.instance.problem.limitsPaths(), "ECMP cannot keep to limits on paths");
    checkArgument(
        !today.parts.isSplit()
            || IntStream.range(0, today.instance.graph.linkCount)
                .allMatch(e -> today.instance.isOpen(e) == planning.scenarios.instance.isOpen(e)),
        "a plan under ECMP does not go with both shares and links that are only on offer, as"
            + " building one would change which members are reached; remove those links, or give"
            + " them a capacity");
    Rerouting.ECMP.cutOff(today).checkIntact();
    EcmpPlanner planner = new EcmpPlanner(today, planning.circuits, raising, run);
    planner
        .overloadedAndNotForSale()
        .ifPresent(link -> refuse(link, study.get(planner.fullestOn(link))));
    List<Purchase> purchases =
        IntStream.range(0, planning.circuits.count)
            .mapToObj(
                c ->
                    planning.purchase(
                        c,
                        planner.added(c),
                        planner.modules(c),
                        planner::forcedBy,
                        planner::fullestIn))
            .toList();
    Network upgraded = Plan.upgraded(study.network(), purchases);
    ScenarioSet built = study.withNetwork(upgraded).scenarios(Objective.CONGESTION);
    CutOff cutOff = Rerouting.ECMP.cutOff(built);
    BooleanSupplier tooLate = run.pastGrace();
    ImmutableList<Outage> outages = Outage.all(study, built, cutOff, tooLate);
    if (tooLate.getAsBoolean()) {
      throw new CancellationException("stopped before it was known what the failures cut off");
    }
    Map<Integer, ImmutableIntArray> excused = curableByOffers(cutOff, built);
    checkArgument(
        excused.isEmpty() || !built.parts.isSplit(),
        "a plan under ECMP does not go with shares where a failure leaves the areas no route to a"
            + " member; flowpack failures shows which");
    Plan sameTraffic = planning.cheapest(planning.scenarios.excusing(excused), cutOff, outages);
    double value = planning.cost(purchases);
    double bound = Math.min(value, sameTraffic.claim().bound());
    // A plan that may build what is on offer must carry more, so the one to compare with may not.
    Plan rerouted =
        excused.isEmpty() || !cutOff.goesByPaths()
            ? sameTraffic
            : new Planning(study.withNetwork(withoutOffers(upgraded)), catalog, cluster, run)
                .cheapest();
    return Plan.stated(
            study,
            catalog,
            Rerouting.ECMP,
            new Plan.Claim(
                planning.status(value, bound),
                run.epsilon,
                value,
                bound,
                OptionalDouble.empty(),
                stoppedEarly || planner.stoppedEarly()),
            purchases,
            Planning.provingAtMost(value, sameTraffic.proof(), sameTraffic.claim().bound()))
        .explained(
            outages,
            List.of(),
            Optional.of(rerouted).filter(other -> !(other.claim().value() < bound)));
  }

  private void refuse(int link, Contingency scenario) {
    Network network = study.network();
    throw new NoPlanException(
        "ECMP overloads the "
            + (network.resource(link).isPresent()
                ? network.describe(link)
                : "link from "
                    + label(network.links().get(link).source())
                    + " to "
                    + label(network.links().get(link).target()))
            + " ("
            + study.name(scenario)
            + "), which cannot be upgraded");
  }

  /**
   * Returns what each scenario cuts off, for those where a link that stays unbuilt, or a path that
   * the areas rule out, would save some.
   */
  private Map<Integer, ImmutableIntArray> curableByOffers(CutOff cutOff, ScenarioSet built) {
    Instance offered = planning.scenarios.instance;
    Map<Integer, ImmutableIntArray> lost = new HashMap<>();
    if (!cutOff.goesByPaths()
        || IntStream.range(0, offered.graph.linkCount)
            .anyMatch(e -> offered.isOpen(e) && !built.instance.isOpen(e))) {
      CutOff withOffers = new CutOff(planning.scenarios);
      for (int s = 0; s < built.size() && !run.shouldStop(); s++) {
        if (built.firstAlike(s) == s && cutOff.in(s).length > withOffers.in(s).length) {
          lost.put(s, ImmutableIntArray.copyOf(cutOff.in(s)));
        }
      }
    }
    return lost;
  }

  /** Returns today's network, on which the links that stay unbuilt cannot be bought. */
  private Network withoutOffers(Network upgraded) {
    List<Link> links = study.network().capacities();
    return study
        .network()
        .withCapacities(
            IntStream.range(0, links.size())
                .mapToObj(
                    e ->
                        upgraded.capacities().get(e).capacity() > 0
                            ? links.get(e)
                            : links.get(e).withUpgradeCost(POSITIVE_INFINITY))
                .toList());
  }
}
