package io.flowpack.internal.tuned.loop;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.tuned.constants.Tuning;

/**
 * Guards against a stall. While the gap fails to halve, it turns off slices, whose estimates can
 * mislead, and allows ever more balancing passes. With exact balance the method of multipliers is
 * known to converge.
 */
final class Safeguard {
  private final Patience patience = new Patience();
  private double gapAtLastProgress = POSITIVE_INFINITY;

  private int roundsSinceProgress;
  private int thoroughness = 1;

  void afterRound(double gap) {
    int waited = patience.roundsSinceHalving(gap);
    if (waited > 0 && waited % Tuning.ROUNDS_TO_HALVE == 0) {
      thoroughness = Math.min(Tuning.MOST_THOROUGHNESS, 2 * thoroughness);
    }
    if (gap < Tuning.PROGRESS * gapAtLastProgress) {
      gapAtLastProgress = gap;
      roundsSinceProgress = 0;
    } else {
      roundsSinceProgress++;
    }
  }

  /** Returns the factor on the balancing of a round; 1 while all is well. */
  int thoroughness() {
    return thoroughness;
  }

  /**
   * Whether the gap has stood still for so long that the run should end without its certificate.
   */
  boolean hasStalled() {
    return roundsSinceProgress > Tuning.STALL_ROUNDS;
  }
}
