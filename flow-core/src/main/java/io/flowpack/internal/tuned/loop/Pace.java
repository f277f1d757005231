package io.flowpack.internal.tuned.loop;

import io.flowpack.internal.tuned.constants.Tuning;

/**
 * How a descent sets out.
 *
 * @param sharpness that of its first tolls
 * @param mostSlices into which a round is cut, unless they overlap
 * @param mayOverlap whether it may have threads to spare for balancing beside the pricing
 * @param ignoredAtFirst where demands are many, the share of the imbalance that its first round
 *     leaves alone
 * @param keepsPolish whether it goes on from the tolls that a {@link Polish} has sharpened
 */
public record Pace(
    double sharpness,
    int mostSlices,
    boolean mayOverlap,
    double ignoredAtFirst,
    boolean keepsPolish) {
  /** After a failure little need move, so it goes by small steps, and by the large demands. */
  public static final Pace REPAIR =
      new Pace(
          Tuning.FAILURE_SHARPNESS,
          Tuning.MOST_FAILURE_SLICES,
          false,
          Tuning.IGNORED_FAILURE_SAVING,
          false);

  /** With next to no room, the tolls on the bottleneck must climb far, and polishing does that. */
  public static final Pace SHORTENING =
      new Pace(Tuning.FIRST_SHARPNESS, Tuning.MOST_SLICES, true, Tuning.IGNORED_AMONG_MANY, true);

  public static Pace usual(double sharpness) {
    return new Pace(sharpness, Tuning.MOST_SLICES, true, Tuning.IGNORED_AMONG_MANY, false);
  }
}
