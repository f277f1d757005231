package io.flowpack.internal.tuned.loop;

import io.flowpack.internal.tuned.constants.Tuning;

/**
 * The usual {@link Steering}: when to update the multipliers, and how to set the sharpness.
 * Multipliers are updated once imbalance is a small part of the gap. Sharper tolls give larger
 * updates but take more rounds to balance, so sharpness rises after quick balance and falls after
 * slow.
 */
final class Schedule implements Steering {
  private final double leastSharpness;
  private double sharpness;
  private double roundsWaited;

  Schedule(double sharpness, double leastSharpness) {
    this.leastSharpness = leastSharpness;
    this.sharpness = sharpness;
  }

  @Override
  public double sharpness() {
    return sharpness;
  }

  @Override
  public double aim(double gap) {
    return gap;
  }

  @Override
  public boolean advance(double imbalance, double slackness, double shareOfRound) {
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
