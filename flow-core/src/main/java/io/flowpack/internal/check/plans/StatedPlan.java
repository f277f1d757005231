package io.flowpack.internal.check.plans;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.CounterLengths;
import io.flowpack.model.Counters;
import io.flowpack.model.Link;
import io.flowpack.model.ModuleProof;
import io.flowpack.model.Network;
import io.flowpack.model.Status;
import io.flowpack.model.Uptime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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
    Claim claim,
    List<Purchase> circuits,
    List<Lengths> proof,
    Optional<List<Loss>> losses,
    Optional<Coverage> coverage,
    Optional<ModuleProof> moduleProof,
    Optional<Uptime> uptime) {
  public record Coverage(Counters counters, List<CounterLengths> proof) {}

  public record Claim(
      Status status, double epsilon, double value, double bound, OptionalDouble integralBound) {}

  public record Purchase(
      ImmutableIntArray links,
      double price,
      double added,
      Map<CapacityModule, Long> modules,
      Optional<StatedStudy.Scenario> reason,
      boolean forced) {
    double cost() {
      if (modules.isEmpty()) {
        return added == 0 ? 0 : added * price;
      }
      return modules.entrySet().stream()
          .mapToDouble(module -> module.getKey().price() * module.getValue())
          .sum();
    }
  }

  public record Lengths(
      int period,
      ImmutableIntArray failedLinks,
      ImmutableIntArray links,
      ImmutableDoubleArray lengths) {}

  public record Loss(StatedStudy.Scenario scenario, double lostDemand) {}

  /** Returns the network with all that is bought. */
  Network network() {
    return networkWith(purchase -> true);
  }

  Network networkWith(Predicate<Purchase> counted) {
    double[] added = new double[study.network().links().size()];
    circuits.stream()
        .filter(counted)
        .forEach(purchase -> purchase.links().forEach(e -> added[e] += purchase.added()));
    List<Link> links = study.network().links();
    return study
        .network()
        .withLinks(
            IntStream.range(0, added.length)
                .mapToObj(e -> links.get(e).withCapacity(links.get(e).capacity() + added[e]))
                .toList());
  }
}
