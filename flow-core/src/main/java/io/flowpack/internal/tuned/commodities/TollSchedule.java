package io.flowpack.internal.tuned.commodities;

import com.google.common.primitives.Doubles;
import io.flowpack.internal.tuned.constants.Tuning;

/** Sets how steep the tolls of {@link CommoditySolver} are, and how finely they are resolved. */
final class TollSchedule {
  private static final double FIRST_SHARPNESS = 3;

  /**
   * Sharpness changes by this factor in each round, to keep imbalance within these multiples of
   * slackness.
   */
  private static final double SHARPNESS_STEP = 1.2;

  private static final double LEAST_IMBALANCE = 0.7;
  private static final double MOST_IMBALANCE = 2;

  /** Coarser pieces take fewer pivots, and leave more imbalance, so they follow the gap. */
  private static final double RESOLUTION_PER_GAP = 0.6;

  private static final double COARSEST = 0.2;
  private static final double FINEST = 1e-12;

  double sharpness = FIRST_SHARPNESS;

  /** The share of the load aimed at that the shortest pieces of a toll span. */
  double resolution = COARSEST;

  /** Takes the two parts of the gap, as shares of the tolls on the load aimed at. */
  void advance(double imbalance, double slackness) {
    if (imbalance > MOST_IMBALANCE * slackness) {
      sharpness = Math.max(Tuning.LEAST_LINEAR_SHARPNESS, sharpness / SHARPNESS_STEP);
    } else if (imbalance < LEAST_IMBALANCE * slackness) {
      sharpness = Math.min(Tuning.MOST_SHARPNESS, sharpness * SHARPNESS_STEP);
    }
    resolution =
        Doubles.constrainToRange(
            RESOLUTION_PER_GAP * Math.max(imbalance, slackness), FINEST, COARSEST);
  }
}
