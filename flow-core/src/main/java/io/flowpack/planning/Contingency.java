package io.flowpack.planning;

import com.google.common.primitives.ImmutableIntArray;

/**
 * A scenario: one failure in one period. Sweeps, plans and IGP tuning all range over these, and
 * number them as {@link Study#get} does.
 *
 * @param period the period's index
 * @param failure what fails; {@link Study#INTACT} if nothing does
 */
public record Contingency(int period, Scenario failure) {
  /** Returns the links that fail. */
  public ImmutableIntArray failedLinks() {
    return failure.failedLinks();
  }

  /** Returns whether nothing fails. */
  public boolean isIntact() {
    return failure.isIntact();
  }
}
