package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Traffic between two different nodes or endpoints.
 *
 * @param source the index among {@link Network#ends} of where it starts
 * @param target the same for where it ends
 * @param amount how much; positive, and infinite for an unlimited demand under max-flow
 */
public record Demand(int source, int target, double amount) {
  /** Checks that the amount is positive and that the ends differ. */
  public Demand {
    if (Double.isNaN(amount) || amount <= 0) {
      throw new IllegalArgumentException("a demand must be positive, but is " + amount);
    }
    checkArgument(source != target, "a demand must join two nodes, but both ends are %s", source);
  }

  /** Returns this demand with another amount. */
  public Demand withAmount(double amount) {
    return new Demand(source, target, amount);
  }
}
