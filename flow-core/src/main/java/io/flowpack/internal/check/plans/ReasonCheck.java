package io.flowpack.internal.check.plans;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.ScenarioCheck;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.internal.check.Tasks;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Scenario;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks the scenario that a plan names for each purchase, and that it does not fit without one
 * that is forced.
 */
final class ReasonCheck {
  /** The witness is asked for lengths at these gaps in turn, until they or its routing decide. */
  private static final double[] GAPS = {0.1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-7, 1e-9};

  /** A peak up to this is a tie that rounding has broken. */
  private static final double FULL = 1 + Link.CAPACITY_TOLERANCE;

  private final StatedPlan plan;
  private final StatedStudy study;
  private final Network priced;
  private final Witness witness;
  private final Faults faults;

  ReasonCheck(StatedPlan plan, Network priced, Witness witness, Faults faults) {
    this.priced = priced;
    this.plan = plan;
    this.witness = witness;
    this.faults = faults;
    study = plan.study();
  }

  void check(Tasks tasks) {
    Set<Scenario> known = new HashSet<>(study.failures());
    known.add(StatedStudy.INTACT);
    List<Purchase> forced = new ArrayList<>();
    for (Purchase purchase : plan.circuits()) {
      boolean namesAScenario =
          purchase
              .reason()
              .filter(
                  reason -> known.contains(reason.failure()) && study.hasPeriod(reason.period()))
              .isPresent();
      if ((purchase.reason().isPresent() || purchase.forced())
          && !(namesAScenario && purchase.added() > 0)) {
        faults.add(
            "the reason for the links "
                + purchase.links()
                + " is not among the scenarios, or nothing is bought for them");
      } else if (purchase.forced()) {
        forced.add(purchase);
      }
    }
    boolean[] proved = new boolean[forced.size()];
    tasks.forEach(proved.length, "reasons", i -> proved[i] = isForced(forced.get(i)));
    for (int i = 0; i < proved.length; i++) {
      if (!proved[i]) {
        faults.add(
            "the scenario "
                + study.name(forced.get(i).reason().orElseThrow())
                + " is stated not to fit without the purchase for the links "
                + forced.get(i).links()
                + ", but nothing shows that");
      }
    }
  }

  private boolean isForced(Purchase purchase) {
    Contingency scenario = purchase.reason().orElseThrow();
    ImmutableIntArray down = study.down(scenario);
    Network whole = plan.networkWith(other -> !other.links().equals(purchase.links()));
    Network without = study.reduced(whole, scenario);
    if (study.demands(scenario).demands().isEmpty()) {
      return false;
    }
    // The parts are those that the plan must carry, whichever members this purchase reaches.
    Period period =
        new ScenarioCheck(
                study.demands(scenario).on(priced, Objective.UPGRADE, FlowKind.FRACTIONAL), down)
            .parts();
    if (plan.ecmp()) {
      return study.forward(period, whole, scenario).peak() > FULL;
    }
    if (period.protection().isPresent() && losesAPair(period, without)) {
      return true;
    }
    ScenarioCheck check = new ScenarioCheck(congestion(period, without), down);
    if (lengthsInProof(scenario).anyMatch(length -> check.leastPeak(length) > FULL)) {
      return true;
    }
    BitSet lost = check.cutOff();
    if (!lost.isEmpty()
        && !lost.equals(new ScenarioCheck(congestion(period, plan.network()), down).cutOff())) {
      return true;
    }
    Period carried = period.keeping(k -> !lost.get(k));
    List<Link> links = new ArrayList<>(without.capacities());
    down.forEach(e -> links.set(e, links.get(e).withCapacity(0)));
    return !carried.demands().isEmpty()
        && overloads(congestion(carried, without.withCapacities(links)), check);
  }

  /**
   * What a pair may share goes by the links on offer, so it must not grow with those that are left
   * unbuilt.
   */
  private boolean losesAPair(Period period, Network without) {
    ImmutableIntArray unbuilt =
        ImmutableIntArray.copyOf(
            IntStream.range(0, without.capacities().size())
                .filter(e -> without.capacities().get(e).capacity() == 0));
    return !new ScenarioCheck(period.on(priced, Objective.UPGRADE, FlowKind.FRACTIONAL), unbuilt)
        .cutOff()
        .isEmpty();
  }

  private Stream<double[]> lengthsInProof(Contingency scenario) {
    return plan.proof().stream()
        .filter(
            entry ->
                entry.period() == scenario.period()
                    && entry.failedLinks().equals(scenario.failedLinks()))
        .map(entry -> ProofCheck.byLink(entry, study.network()));
  }

  private boolean overloads(Problem problem, ScenarioCheck check) {
    Solution found = Solution.builder(problem).build();
    for (double gap : GAPS) {
      found = witness.improve(found, gap);

      if (found.value() <= FULL) {
        return false;
      }
      if (found.bound() > FULL && check.leastPeak(found.lengths().toArray()) > FULL) {
        return true;
      }
    }
    return false;
  }

  private static Problem congestion(Period period, Network network) {
    return period.on(network, Objective.CONGESTION, FlowKind.FRACTIONAL);
  }
}
