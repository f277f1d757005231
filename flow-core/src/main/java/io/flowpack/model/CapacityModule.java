package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Capacity that is bought whole, any number of times.
 *
 * @param size the capacity that one adds
 * @param price what one costs
 */
public record CapacityModule(double size, double price) {
  /** Checks that the size is positive, and that both are finite. */
  public CapacityModule {
    checkArgument(
        size > 0 && Double.isFinite(size), "the module size must be positive, but is %s", size);
    Amounts.checkFiniteAmount("module price", price);
  }
}
