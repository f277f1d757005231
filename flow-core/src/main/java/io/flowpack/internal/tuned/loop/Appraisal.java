package io.flowpack.internal.tuned.loop;

/**
 * An estimate of the gap that needs no shortest paths. The gap has two parts, both in units of
 * length × flow. Imbalance is the extra length of flow that is not on shortest paths, which only
 * pricing measures. Slackness is the toll on capacity that is not used.
 *
 * @param value the objective's value for these loads, or NaN if that is not known from them
 * @param slackness the tolls on links that are not exactly full; new multipliers cure it
 * @param scale the size of the objective in the same units
 * @param balancedBound the bound that the lengths would prove if there were no imbalance
 * @param boundPerImbalance how that bound changes with each unit of imbalance
 */
public record Appraisal(
    double value, double slackness, double scale, double balancedBound, double boundPerImbalance) {
  double boundGiven(double imbalance) {
    return balancedBound + boundPerImbalance * imbalance;
  }

  double imbalanceGiven(double bound) {
    return Math.max(0, (bound - balancedBound) / boundPerImbalance);
  }
}
