package io.flowpack.planning;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import java.util.Comparator;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The worst of a study's failures. Every result has the true demand cut off and a peak that some
 * routing reaches, but only the worst are solved to the gap.
 *
 * @param study what was searched
 * @param count how many were asked for
 * @param results each failure in each period, by its index in the study
 */
public record WorstFailures(Study study, int count, ImmutableMap<Integer, ScenarioResult> results) {
  /**
   * Returns the indices in the study of the scenarios with the highest peaks. No other needs a
   * higher one than the last.
   */
  public ImmutableList<Integer> highestPeaks() {
    return leading(ScenarioResult::congestion);
  }

  /** Returns the indices of those that cut off most, among those that cut off any. */
  public ImmutableList<Integer> mostCutOff() {
    return leading(ScenarioResult::lostDemand);
  }

  private ImmutableList<Integer> leading(ToDoubleFunction<ScenarioResult> key) {
    return results.entrySet().stream()
        .filter(entry -> key.applyAsDouble(entry.getValue()) > 0)
        .sorted(Comparator.comparingDouble(entry -> -key.applyAsDouble(entry.getValue())))
        .limit(count)
        .map(Map.Entry::getKey)
        .collect(ImmutableList.toImmutableList());
  }
}
