package io.flowpack.planning;

import java.util.Comparator;

/**
 * What one failure does.
 *
 * @param scenario the failure
 * @param lostDemand the demand that is left with no path
 * @param congestion the peak utilization of the routing found for the rest
 * @param bound a peak utilization that no routing of the rest can beat
 */
public record ScenarioResult(
    Scenario scenario, double lostDemand, double congestion, double bound) {
  /** Returns the order that puts the most lost demand first, and then the highest congestion. */
  public static Comparator<ScenarioResult> worstFirst() {
    return Comparator.comparingDouble(ScenarioResult::lostDemand)
        .thenComparingDouble(ScenarioResult::congestion)
        .reversed();
  }
}
