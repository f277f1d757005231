package io.flowpack.internal.tuned.loop;

import static java.lang.Double.POSITIVE_INFINITY;

/** Tells when a gap has failed to halve for too many rounds. */
public final class Patience {
  private final int mostRounds;
  private double gapAtLastHalving = POSITIVE_INFINITY;
  private int roundsSince;

  public Patience(int mostRounds) {
    this.mostRounds = mostRounds;
  }

  /** Takes the gap after a round, and returns whether to go on. */
  public boolean lasts(double gap) {
    if (gap < gapAtLastHalving / 2) {
      gapAtLastHalving = gap;
      roundsSince = 0;
    }
    return roundsSince++ < mostRounds;
  }
}
