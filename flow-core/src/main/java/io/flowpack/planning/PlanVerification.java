package io.flowpack.planning;

import com.google.common.primitives.Ints;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.internal.plan.Circuits;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Checks a plan. The solver only proposes routings; all judging is done in {@code internal.check}.
 */
final class PlanVerification {
  private final Plan plan;
  private final Plan.Claim claim;
  private final Study study;
  private final Circuits circuits;
  private final Options options;
  private final Faults faults = new Faults();

  PlanVerification(Plan plan, Options options) {
    this.plan = plan;
    this.options = options;
    claim = plan.claim();
    study = plan.study();
    circuits = plan.catalog().circuits(study.network());
  }

  Verdict verdict() {
    Run run = Runs.silent(options);
    double cost = cost();
    double value = claim.status().hasRouting() ? cost : Double.NaN;
    Network priced = Catalog.priced(study.network(), circuits);
    double bound =
        faults.isEmpty()
            ? new PlanProofCheck(plan, circuits, priced, faults).provedBound()
            : Double.NaN;
    if (faults.isEmpty()) {
      checkClaim(value, bound);
    }
    if (faults.isEmpty() && claim.status().hasRouting()) {
      new PlanFitCheck(plan, priced, run, faults).check();
    }
    if (faults.isEmpty()) {
      new PlanReasonCheck(plan, run, faults).check();
    }
    // Said last, as a scenario that does not fit explains it better.
    if (faults.isEmpty() && Tolerance.crosses(bound, value)) {
      faults.add("the bound " + bound + " is above the cost " + value);
    }
    return new Verdict(faults.toList(), value, bound);
  }

  private void checkClaim(double value, double bound) {
    if (!Tolerance.agrees(claim.value(), value)) {
      faults.add("the cost is stated as " + claim.value() + " but the purchases cost " + value);
    }
    if (!claim.status().hasRouting() && !plan.purchases().isEmpty()) {
      faults.add("the status is " + claim.status() + ", but something is bought");
    }
    double gap = Solution.gap(value, bound);
    if (claim.status() == Status.CERTIFIED && !Tolerance.certifies(gap, claim.epsilon())) {
      faults.add(
          "the status is certified, but the gap " + gap + " is above epsilon " + claim.epsilon());
    }
    claim.integralBound().ifPresent(stated -> checkIntegralBound(stated, value, bound));
  }

  private void checkIntegralBound(double stated, double value, double bound) {
    if (!circuits.inModules() || !claim.status().hasRouting()) {
      faults.add("an integral bound is stated, but there is no plan in whole modules");
    } else if (!Double.isFinite(stated)
        || Tolerance.crosses(stated, value)
        || Tolerance.crosses(bound, stated)) {
      faults.add(
          "the integral bound "
              + stated
              + " is not between the bound "
              + bound
              + " and the cost "
              + value);
    }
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
}
