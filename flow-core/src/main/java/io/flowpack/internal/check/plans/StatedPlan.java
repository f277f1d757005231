package io.flowpack.internal.check.plans;

import io.flowpack.internal.check.StatedStudy;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Link;
import io.flowpack.model.ModuleProof;
import io.flowpack.model.Network;
import io.flowpack.model.Uptime;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * All that a plan states, none of which is trusted.
 *
 * @param modules those that are sold on every circuit; none if the network's own count
 * @param whole whether modules are bought whole
 * @param withSetupCosts whether new circuits pay their setup costs
 * @param circuits what is bought for each circuit, which may be nothing
 * @param losses what the failures cut off, if that is stated
 * @param coverage the counters within which all traffic fits, if that is stated
 */
public record StatedPlan(
    StatedStudy study,
    List<CapacityModule> modules,
    boolean whole,
    boolean withSetupCosts,
    boolean ecmp,
    Plan.Claim claim,
    List<Purchase> circuits,
    List<Plan.Lengths> proof,
    Optional<List<Plan.Loss>> losses,
    Optional<Plan.Coverage> coverage,
    Optional<ModuleProof> moduleProof,
    Optional<Uptime> uptime) {

  /** Returns the network with all that is bought. */
  Network network() {
    return networkWith(purchase -> true);
  }

  Network networkWith(Predicate<Purchase> counted) {
    double[] added = new double[study.network().capacities().size()];
    circuits.stream()
        .filter(counted)
        .forEach(purchase -> purchase.links().forEach(e -> added[e] += purchase.added()));
    List<Link> links = study.network().capacities();
    return study
        .network()
        .withCapacities(
            IntStream.range(0, added.length)
                .mapToObj(e -> links.get(e).withCapacity(links.get(e).capacity() + added[e]))
                .toList());
  }

  /** Works out the cost of a purchase's capacity, apart from what the purchase says of it. */
  static double cost(Purchase bought) {
    if (bought.modules().isEmpty()) {
      return bought.added() == 0 ? 0 : bought.added() * bought.price();
    }
    return bought.modules().entrySet().stream()
        .mapToDouble(module -> module.getKey().price() * module.getValue())
        .sum();
  }
}
