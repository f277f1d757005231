package io.flowpack.internal.tuned.lengths;

import io.flowpack.internal.tuned.constants.Tuning;

/**
 * The rules for the size of tolls on fixed capacities, which {@link LinearLengths} and {@link
 * SparseTolls} share.
 */
public final class TollScale {
  /** Tolls never aim further below capacity than this share of it. */
  public static final double MOST_MARGIN = 0.1;

  private TollScale() {}

  /**
   * Moves the typical toll towards the mean of the multipliers, given Σ multiplier·capacity and the
   * capacity that has one.
   */
  static double followed(double typicalToll, double volume, double tolledCapacity) {
    return volume > 0
        ? Math.pow(typicalToll, 1 - Tuning.FOLLOW)
            * Math.pow(volume / tolledCapacity, Tuning.FOLLOW)
        : typicalToll;
  }

  /**
   * Returns the share of capacity that can be left free at this cost, as a margin costs about
   * margin × volume.
   */
  public static double margin(double cost, double volume) {
    return cost / Math.max(volume, Double.MIN_NORMAL);
  }
}
