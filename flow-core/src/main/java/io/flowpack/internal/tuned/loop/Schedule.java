package io.flowpack.internal.tuned.loop;

import io.flowpack.internal.tuned.constants.Tuning;

/** Decides after each pricing whether the multipliers move, and how sharp the tolls are. */
final class Schedule {
  private final double leastSharpness;
  private double sharpness;
  private double roundsWaited;

  Schedule(double sharpness, double leastSharpness) {
    this.leastSharpness = leastSharpness;
    this.sharpness = sharpness;
  }

  /** How steeply tolls rise with utilization: α in the docs. */
  double sharpness() {
    return sharpness;
  }

  /**
   * Returns whether the flow is balanced enough for the multipliers to move. Sharper tolls move
   * them further but are harder to balance, so sharpness follows how easily balance comes.
   *
   * @param imbalance relative to the objective, like slackness
   * @param shareOfRound the share of the origins that were priced
   */
  boolean advance(double imbalance, double slackness, double shareOfRound) {
    double gap = Math.max(imbalance + slackness, Tuning.LEAST_GAP);
    if (imbalance <= Math.min(Tuning.UPDATE_BELOW * gap, Tuning.MOST_IMBALANCE)) {
      if (imbalance <= Tuning.SHARPEN_BELOW * gap) {
        sharpness =
            Math.min(
                Tuning.MOST_SHARPNESS,
                sharpness * Math.pow(Tuning.SHARPEN, Math.sqrt(shareOfRound)));
      }
      roundsWaited = 0;
      return true;
    }
    roundsWaited += shareOfRound;
    if (roundsWaited >= Tuning.PATIENCE) {
      roundsWaited = 0;
      sharpness = Math.max(leastSharpness, sharpness * Tuning.SOFTEN);
    }
    return false;
  }
}
