package io.flowpack.internal.tuned.loop;

import io.flowpack.internal.tuned.constants.Tuning;

/**
 * The settings in which runs of {@link Descent} differ: a cold start, a repair after a failure, and
 * the shortening of paths.
 *
 * @param sharpness how fast tolls rise with utilization in the first round
 * @param mostSlices into how many groups the origins are divided for pricing, unless pricing and
 *     balancing overlap
 * @param mayOverlap whether a spare thread may balance while the others price
 * @param ignoredAtFirst where demands are many, the share of the imbalance that the first round
 *     leaves alone
 * @param keepsPolish whether later rounds use the sharp tolls that a {@link Polish} ended with
 */
public record Pace(
    double sharpness,
    int mostSlices,
    boolean mayOverlap,
    double ignoredAtFirst,
    boolean keepsPolish) {
  /** After a failure little flow must move, so slices are small and the large demands go first. */
  public static final Pace REPAIR =
      new Pace(
          Tuning.FAILURE_SHARPNESS,
          Tuning.MOST_FAILURE_SLICES,
          false,
          Tuning.IGNORED_FAILURE_SAVING,
          false);

  /**
   * Shortening leaves the bottleneck no spare capacity, so it needs the high tolls that polishing
   * finds.
   */
  public static final Pace SHORTENING =
      new Pace(Tuning.FIRST_SHARPNESS, Tuning.MOST_SLICES, true, Tuning.IGNORED_AMONG_MANY, true);

  public static Pace usual(double sharpness) {
    return new Pace(sharpness, Tuning.MOST_SLICES, true, Tuning.IGNORED_AMONG_MANY, false);
  }
}
