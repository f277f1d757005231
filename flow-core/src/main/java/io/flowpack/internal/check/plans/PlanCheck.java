package io.flowpack.internal.check.plans;

import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.Findings;
import io.flowpack.internal.check.ScenarioCheck;
import io.flowpack.internal.check.Tasks;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.internal.check.counters.LoadLimits;
import io.flowpack.model.ModuleProof;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Checks a plan: its purchases, its proof, that every scenario fits, and its reasons. */
public final class PlanCheck {
  private final StatedPlan plan;
  private final Plan.Claim claim;
  private final Market market;
  private final Witness witness;
  private final Tasks tasks;
  private final Faults faults = new Faults();

  public PlanCheck(StatedPlan plan, Witness witness, Tasks tasks) {
    this.plan = plan;
    this.witness = witness;
    this.tasks = tasks;
    claim = plan.claim();
    market = new Market(plan);
  }

  public Findings findings() {
    double cost = cost();
    double value = claim.status().hasRouting() ? cost : Double.NaN;
    Network priced = market.priced();
    double bound = Double.NaN;
    if (faults.isEmpty()) {
      ProofCheck lengths = new ProofCheck(plan, market, priced, faults);
      bound = lengths.provedBound();
      if (faults.isEmpty()) {
        checkClaim(value, bound);
      }
      if (faults.isEmpty() && plan.moduleProof().isPresent()) {
        checkModuleProof(plan.moduleProof().get(), lengths, value, bound);
      }
    }
    if (faults.isEmpty() && claim.status().hasRouting()) {
      new FitCheck(plan, priced, faults).check(witness, tasks);
    }
    if (plan.uptime().isPresent() && !claim.status().hasRouting()) {
      faults.add("an availability is stated, but there is no plan");
    }
    if (faults.isEmpty()) {
      plan.coverage().ifPresent(this::checkCoverage);
    }
    if (faults.isEmpty()) {
      new ReasonCheck(plan, priced, witness, faults).check(tasks);
    }
    // Said last, as a scenario that does not fit explains it better.
    if (faults.isEmpty() && Tolerance.crosses(bound, value)) {
      faults.add("the bound " + bound + " is above the cost " + value);
    }
    return new Findings(faults.toList(), value, bound);
  }

  private void checkModuleProof(ModuleProof proof, ProofCheck lengths, double value, double bound) {
    if (!claim.status().hasRouting()
        || !(proof.bound() >= 0)
        || Tolerance.crosses(proof.bound(), value)) {
      faults.add("the module bound " + proof.bound() + " is not between 0 and the cost " + value);
    } else if (claim.integralBound().stream()
        .anyMatch(stated -> Tolerance.crosses(stated, Math.max(bound, proof.bound())))) {
      faults.add("the integral bound is above the module bound " + proof.bound());
    } else {
      new ModuleProofCheck(proof, market.inOrderOf(plan.circuits()), lengths, faults).check(tasks);
    }
  }

  private void checkCoverage(Plan.Coverage coverage) {
    if (!plan.ecmp() || !claim.status().hasRouting()) {
      faults.add(
          "all traffic within the counters is stated to fit, but this is no plan under ECMP");
      return;
    }
    double peak =
        new LoadLimits(plan.study(), plan.network(), coverage.counters())
            .highestPeak(coverage.proof(), tasks, faults);
    if (peak > ScenarioCheck.FITS) {
      faults.add("for traffic within the counters, the proof only limits the peak to " + peak);
    }
  }

  private void checkClaim(double value, double bound) {
    if (!Tolerance.agrees(claim.value(), value)) {
      faults.add("the cost is stated as " + claim.value() + " but the purchases cost " + value);
    }
    if (!claim.status().hasRouting()
        && plan.circuits().stream().anyMatch(purchase -> purchase.added() > 0)) {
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
    if (!(market.inModules || plan.moduleProof().isPresent()) || !claim.status().hasRouting()) {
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
    Map<Set<Integer>, Market.Circuit> unbought = new HashMap<>();
    market.circuits.forEach(circuit -> unbought.put(Set.copyOf(circuit.links()), circuit));
    double cost = 0;
    for (Purchase purchase : plan.circuits()) {
      Market.Circuit circuit = unbought.remove(Set.copyOf(purchase.links().asList()));
      if (circuit == null || purchase.links().length() != circuit.links().size()) {
        faults.add("the links " + purchase.links() + " are not a circuit, or are listed twice");
      } else if (!isOnSale(purchase, circuit)) {
        faults.add(
            "what is bought for the links " + purchase.links() + " is not on sale at that price");
      } else {
        cost += StatedPlan.cost(purchase) + (purchase.added() > 0 ? circuit.setupCost() : 0);
      }
    }
    if (!unbought.isEmpty()) {
      faults.add("the plan leaves out " + unbought.size() + " of the network's circuits");
    }
    return cost;
  }

  private boolean isOnSale(Purchase purchase, Market.Circuit circuit) {
    double inModules =
        purchase.modules().entrySet().stream()
            .mapToDouble(module -> module.getKey().size() * module.getValue())
            .sum();
    return purchase.added() >= 0
        && Double.isFinite(StatedPlan.cost(purchase))
        && Double.isFinite(purchase.added())
        && Tolerance.agrees(purchase.price(), circuit.price())
        && circuit.modules().containsAll(purchase.modules().keySet())
        && purchase.modules().values().stream().allMatch(count -> count > 0)
        && (circuit.modules().isEmpty() || Tolerance.agrees(purchase.added(), inModules));
  }
}
