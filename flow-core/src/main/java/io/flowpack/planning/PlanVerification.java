package io.flowpack.planning;

import com.google.common.primitives.Ints;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.internal.check.Directed;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Replay;
import io.flowpack.internal.check.ScenarioCheck;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.internal.plan.Circuits;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.model.UnroutableDemandException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks a plan. The solver only proposes routings; all judging is done in {@code internal.check}.
 */
final class PlanVerification {
  private final Plan plan;
  private final Plan.Claim claim;
  private final Study study;
  private final Circuits circuits;
  private final Network priced;
  private final Options options;
  private final Faults faults = new Faults();

  PlanVerification(Plan plan, Options options) {
    this.plan = plan;
    this.options = options;
    claim = plan.claim();
    study = plan.study();
    circuits = plan.catalog().circuits(study.network());
    priced = Catalog.priced(study.network(), circuits);
  }

  Verdict verdict() {
    double value = claim.status().hasRouting() ? cost() : Double.NaN;
    double bound = provedBound();
    if (faults.isEmpty() && !Tolerance.agrees(claim.value(), value)) {
      faults.add("the cost is stated as " + claim.value() + " but the purchases cost " + value);
    }
    if (faults.isEmpty()
        && claim.status() == Status.CERTIFIED
        && !Tolerance.certifies(Solution.gap(value, bound), claim.epsilon())) {
      faults.add(
          "the status is certified, but the gap "
              + Solution.gap(value, bound)
              + " is above epsilon "
              + claim.epsilon());
    }
    if (faults.isEmpty() && claim.status().hasRouting()) {
      checkScenarios();
    }
    return new Verdict(faults.toList(), value, bound);
  }

  private double cost() {
    Map<Set<Integer>, Integer> unbought = new HashMap<>();
    IntStream.range(0, circuits.count)
        .forEach(c -> unbought.put(Set.copyOf(Ints.asList(circuits.links[c])), c));
    double cost = 0;
    for (Purchase purchase : plan.circuits()) {
      Integer c = unbought.remove(Set.copyOf(purchase.links().asList()));
      if (c == null || purchase.links().length() != circuits.links[c].length) {
        faults.add("the links " + purchase.links() + " are not a circuit, or are listed twice");
      } else if (!isOnSale(purchase, c)) {
        faults.add(
            "what is bought for the links " + purchase.links() + " is not on sale at that price");
      } else {
        cost += purchase.cost();
      }
    }
    if (!unbought.isEmpty()) {
      faults.add("the plan leaves out " + unbought.size() + " of the network's circuits");
    }
    return cost;
  }

  private boolean isOnSale(Purchase purchase, int c) {
    double inModules =
        purchase.modules().entrySet().stream()
            .mapToDouble(module -> module.getKey().size() * module.getValue())
            .sum();
    return purchase.added() >= 0
        && Double.isFinite(purchase.cost())
        && Double.isFinite(purchase.added())
        && Tolerance.agrees(purchase.price(), circuits.price[c])
        && circuits.modules.get(c).containsAll(purchase.modules().keySet())
        && purchase.modules().values().stream().allMatch(count -> count > 0)
        && (!circuits.inModules() || Tolerance.agrees(purchase.added(), inModules));
  }

  private double provedBound() {
    Set<Set<Integer>> failures =
        study.failures().stream()
            .map(failure -> Set.copyOf(failure.failedLinks().asList()))
            .collect(Collectors.toSet());
    for (Plan.Lengths entry : plan.proof()) {
      if (entry.period() < 0
          || entry.period() >= study.periods().size()
          || !(entry.failedLinks().isEmpty()
              || failures.contains(Set.copyOf(entry.failedLinks().asList())))) {
        faults.add(
            "the proof uses the links "
                + entry.failedLinks()
                + " in period "
                + entry.period()
                + ", which is not among the scenarios");
      } else if (!isWellFormed(entry)) {
        faults.add(
            "the proof has a length that is negative, not finite, repeated, or on a link that is"
                + " unlimited or does not exist");
      }
    }
    if (!faults.isEmpty()) {
      return Double.NaN;
    }
    boolean infeasible = claim.status() == Status.INFEASIBLE;
    BigDecimal excess = excessOverPrices(infeasible);
    double bound = bound(false, excess);
    if (infeasible ? bound == 0 : !Tolerance.agrees(claim.bound(), bound)) {
      bound = bound(true, excess);
    }
    if (infeasible ? bound == 0 : !Tolerance.agreesAsDifference(claim.bound(), bound, volume())) {
      faults.add(
          infeasible
              ? "the proof does not show that nothing on sale suffices"
              : "the bound is stated as " + claim.bound() + " but the proof gives " + bound);
    }
    return infeasible ? Double.NaN : bound;
  }

  private boolean isWellFormed(Plan.Lengths entry) {
    return entry.links().length() == entry.lengths().length()
        && entry.links().stream().distinct().count() == entry.links().length()
        && IntStream.range(0, entry.links().length())
            .allMatch(
                i -> {
                  int e = entry.links().get(i);
                  double length = entry.lengths().get(i);
                  return e >= 0
                      && e < priced.links().size()
                      && length >= 0
                      && Double.isFinite(length)
                      && (length == 0 || Double.isFinite(priced.links().get(e).capacity()));
                });
  }

  /**
   * Returns the factor by which rounding has put lengths over their prices, which the bound then
   * pays for.
   */
  private BigDecimal excessOverPrices(boolean nothingMayBeBought) {
    BigDecimal[] spent = new BigDecimal[priced.links().size()];
    Arrays.fill(spent, BigDecimal.ZERO);
    plan.proof()
        .forEach(
            entry ->
                IntStream.range(0, entry.links().length())
                    .forEach(
                        i ->
                            spent[entry.links().get(i)] =
                                spent[entry.links().get(i)].add(
                                    new BigDecimal(entry.lengths().get(i)))));
    BigDecimal excess = BigDecimal.ONE;
    for (int c = 0; c < circuits.count; c++) {
      BigDecimal total =
          Arrays.stream(circuits.links[c])
              .mapToObj(e -> spent[e])
              .reduce(BigDecimal.ZERO, BigDecimal::add);
      if (Double.isFinite(circuits.price[c]) && total.signum() > 0) {
        if (nothingMayBeBought
            || Directed.up(total) > circuits.price[c] * (1 + Link.CAPACITY_TOLERANCE)) {
          faults.add(
              "the lengths on the links "
                  + Arrays.toString(circuits.links[c])
                  + " add up to more than "
                  + (nothingMayBeBought ? "0, though more can be bought" : "their price"));
        } else {
          excess =
              excess.max(
                  total.divide(
                      new BigDecimal(circuits.price[c]),
                      new MathContext(30, RoundingMode.CEILING)));
        }
      }
    }
    return excess;
  }

  private double bound(boolean exactly, BigDecimal excess) {
    BigDecimal surplus = BigDecimal.ZERO;
    for (Plan.Lengths entry : plan.proof()) {
      double[] length = new double[priced.links().size()];
      IntStream.range(0, entry.links().length())
          .forEach(i -> length[entry.links().get(i)] = entry.lengths().get(i));
      surplus =
          surplus.add(
              check(new Contingency(entry.period(), new Scenario("", entry.failedLinks())))
                  .map(check -> check.surplus(length, exactly))
                  .orElse(BigDecimal.ZERO));
    }
    return Math.max(
        0, Directed.down(surplus.divide(excess, new MathContext(30, RoundingMode.FLOOR))));
  }

  private double volume() {
    return plan.proof().stream()
        .mapToDouble(
            entry ->
                IntStream.range(0, entry.links().length())
                    .filter(i -> entry.lengths().get(i) > 0)
                    .mapToDouble(
                        i ->
                            entry.lengths().get(i)
                                * priced.links().get(entry.links().get(i)).capacity())
                    .sum())
        .sum();
  }

  private Optional<ScenarioCheck> check(Contingency scenario) {
    return Optional.of(study.demands(scenario))
        .filter(period -> !period.demands().isEmpty())
        .map(
            period ->
                new ScenarioCheck(
                    period.on(priced, Objective.UPGRADE, FlowKind.FRACTIONAL),
                    scenario.failure().failedLinks()));
  }

  private void checkScenarios() {
    Run run = Runs.silent(options);
    Network upgraded = plan.network();
    Function<Contingency, Optional<String>> judge;
    try {
      judge =
          plan.rerouting() == Rerouting.ECMP
              ? scenario -> forwardingFault(scenario, upgraded)
              : reroutingJudge(upgraded);
    } catch (UnroutableDemandException unbuilt) {
      faults.add("with nothing failed, " + unbuilt.getMessage());
      return;
    }
    Map<Integer, String> found = Collections.synchronizedMap(new TreeMap<>());
    Workers.forEach(
        options.threads(),
        study.size(),
        (worker, s) -> {
          if (run.shouldStop()) {
            throw new CancellationException("stopped before all scenarios were checked");
          }
          judge.apply(study.get(s)).ifPresent(fault -> found.put(s, fault));
        });
    found.forEach(
        (s, fault) -> faults.add("in the scenario " + study.name(study.get(s)) + ", " + fault));
  }

  private Function<Contingency, Optional<String>> reroutingJudge(Network upgraded) {
    FailureAnalysis solver =
        FailureAnalysis.of(
            study.withNetwork(upgraded), Rerouting.OPTIMAL, options.withEpsilon(0.1));
    return scenario ->
        check(scenario).flatMap(check -> check.fault(upgraded, solver.routing(scenario)));
  }

  private Optional<String> forwardingFault(Contingency scenario, Network upgraded) {
    Replay replay = new Replay(study.network(), e -> !scenario.failure().failedLinks().contains(e));
    boolean lost = !replay.forward(study.demands(scenario).demands()).isEmpty();
    if (lost && scenario.failure().failedLinks().isEmpty()) {
      return Optional.of("a demand has no path");
    }
    return Optional.of("ECMP peaks at " + replay.peak(upgraded))
        .filter(text -> !(replay.peak(upgraded) <= ScenarioCheck.FITS));
  }
}
