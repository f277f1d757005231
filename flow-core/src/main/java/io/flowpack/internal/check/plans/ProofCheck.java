package io.flowpack.internal.check.plans;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.Directed;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Replay;
import io.flowpack.internal.check.ScenarioCheck;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Status;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Plan;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Recomputes what a plan's lengths prove. */
final class ProofCheck {
  private final StatedPlan plan;
  private final Plan.Claim claim;
  private final StatedStudy study;
  private final Market market;
  private final Network priced;
  private final Network upgraded;
  private final Set<List<Object>> failures;
  private final Faults faults;

  /** The plan's purchases must have been found well formed. */
  ProofCheck(StatedPlan plan, Market market, Network priced, Faults faults) {
    this.priced = priced;
    this.plan = plan;
    this.market = market;
    this.faults = faults;
    claim = plan.claim();
    study = plan.study();
    upgraded = plan.network();
    failures = study.failures().stream().map(StatedStudy::identity).collect(Collectors.toSet());
  }

  /** Returns the bound, and notes a fault if the stated one is another. */
  double provedBound() {
    plan.proof().forEach(this::checkForm);
    if (!faults.isEmpty()) {
      return Double.NaN;
    }
    boolean infeasible = claim.status() == Status.INFEASIBLE;
    if (infeasible && !Double.isNaN(claim.bound())) {
      faults.add("the bound is stated as " + claim.bound() + ", though no plan exists");
    }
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

  /** Notes a fault unless these are lengths, for one of the scenarios. */
  void checkForm(Plan.Lengths entry) {
    if (!study.hasPeriod(entry.period())
        || !(entry.scenario().isIntact()
            || failures.contains(StatedStudy.identity(entry.scenario().failure())))) {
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

  private boolean isWellFormed(Plan.Lengths entry) {
    return entry.links().length() == entry.lengths().length()
        && entry.links().stream().distinct().count() == entry.links().length()
        && IntStream.range(0, entry.links().length())
            .allMatch(
                i -> {
                  int e = entry.links().get(i);
                  double length = entry.lengths().get(i);
                  return e >= 0
                      && e < priced.capacities().size()
                      && length >= 0
                      && Double.isFinite(length)
                      && (length == 0 || Double.isFinite(priced.capacities().get(e).capacity()));
                });
  }

  /**
   * Returns the factor by which rounding has put lengths over their prices, which the bound then
   * pays for.
   */
  private BigDecimal excessOverPrices(boolean nothingMayBeBought) {
    BigDecimal[] spent = new BigDecimal[priced.capacities().size()];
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
    for (Market.Circuit circuit : market.circuits) {
      BigDecimal total =
          circuit.links().stream().map(e -> spent[e]).reduce(BigDecimal.ZERO, BigDecimal::add);
      if (Double.isFinite(circuit.price()) && total.signum() > 0) {
        if (nothingMayBeBought
            || Directed.up(total) > circuit.price() * (1 + Link.CAPACITY_TOLERANCE)) {
          faults.add(
              "the lengths on the links "
                  + circuit.links()
                  + " add up to more than "
                  + (nothingMayBeBought ? "0, though more can be bought" : "their price"));
        } else {
          excess =
              excess.max(
                  total.divide(
                      new BigDecimal(circuit.price()), new MathContext(30, RoundingMode.CEILING)));
        }
      }
    }
    return excess;
  }

  private double bound(boolean exactly, BigDecimal excess) {
    BigDecimal surplus = BigDecimal.ZERO;
    for (Plan.Lengths entry : plan.proof()) {
      surplus = surplus.add(surplus(entry, exactly));
    }
    return Math.max(
        0, Directed.down(surplus.divide(excess, new MathContext(30, RoundingMode.FLOOR))));
  }

  /** Returns at most Σ demand·distance − Σ length·capacity, for an entry of good form. */
  BigDecimal surplus(Plan.Lengths entry, boolean exactly) {
    return check(entry.scenario())
        .map(check -> check.surplus(byLink(entry, priced), exactly))
        .orElse(BigDecimal.ZERO);
  }

  static double[] byLink(Plan.Lengths entry, Network network) {
    double[] length = new double[network.capacities().size()];
    IntStream.range(0, entry.links().length())
        .forEach(i -> length[entry.links().get(i)] = entry.lengths().get(i));
    return length;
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
                                * priced.capacities().get(entry.links().get(i)).capacity())
                    .sum())
        .sum();
  }

  /**
   * The bound is for the traffic that the plan must carry. Under ECMP, no link that it leaves
   * unbuilt adds to that, and no path that the areas rule out.
   */
  private Optional<ScenarioCheck> check(Contingency scenario) {
    ImmutableIntArray down = study.down(scenario);
    Period period = study.demands(scenario);
    if (plan.ecmp() && !period.demands().isEmpty()) {
      BitSet lost =
          new ScenarioCheck(period.on(upgraded, Objective.CONGESTION, FlowKind.FRACTIONAL), down)
              .cutOff();
      if (upgraded.hasAreas()
          && upgraded.resources().stream().allMatch(each -> each.share().isEmpty())) {
        lost.or(new Replay(upgraded, e -> !down.contains(e)).forwardParts(period));
      }
      period = period.keeping(k -> !lost.get(k));
    }
    return period.demands().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new ScenarioCheck(
                period.on(study.reduced(priced, scenario), Objective.UPGRADE, FlowKind.FRACTIONAL),
                down));
  }
}
