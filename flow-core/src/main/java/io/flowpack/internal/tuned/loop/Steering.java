package io.flowpack.internal.tuned.loop;

/**
 * Decides after each round of shortest paths whether the multipliers are updated, and how fast
 * tolls rise with utilization.
 */
interface Steering {
  /** How steeply tolls rise with utilization: α in the docs. */
  double sharpness();

  /** Returns the relative gap that offers and multipliers should suit, given the present one. */
  double aim(double gap);

  /**
   * Returns whether the multipliers should move.
   *
   * @param imbalance relative to the objective, like slackness
   * @param shareOfRound the share of the origins that were priced
   */
  boolean advance(double imbalance, double slackness, double shareOfRound);
}
