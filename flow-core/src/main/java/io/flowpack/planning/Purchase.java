package io.flowpack.planning;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.CapacityModule;
import java.util.Optional;

/**
 * What a plan buys for one circuit, which may be nothing.
 *
 * @param links the circuit's links
 * @param price the lowest price of a unit; infinite if none is for sale
 * @param added the capacity that each of the links gains
 * @param modules how many of each module make that up; none if any amount can be bought
 * @param reason the scenario that needs it, if something is bought
 * @param forced whether it is proved that the scenario does not fit without it; else the scenario
 *     only makes most use of it
 */
public record Purchase(
    ImmutableIntArray links,
    double price,
    double added,
    ImmutableMap<CapacityModule, Long> modules,
    Optional<Contingency> reason,
    boolean forced) {
  /** Returns what its capacity costs; see also {@link Plan#setupCost}. */
  public double cost() {
    return modules.isEmpty()
        ? added == 0 ? 0 : added * price
        : modules.entrySet().stream()
            .mapToDouble(module -> module.getKey().price() * module.getValue())
            .sum();
  }
}
