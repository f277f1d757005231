package io.flowpack.internal.tuned.loop;

import static java.lang.Double.POSITIVE_INFINITY;

/** Counts the rounds since a gap last halved. */
public final class Patience {
  private double gapAtLastHalving = POSITIVE_INFINITY;
  private int roundsSince;

  /** Takes the gap after a round, and returns 0 if it has just halved. */
  public int roundsSinceHalving(double gap) {
    if (gap < gapAtLastHalving / 2) {
      gapAtLastHalving = gap;
      roundsSince = 0;
      return 0;
    }
    return ++roundsSince;
  }
}
