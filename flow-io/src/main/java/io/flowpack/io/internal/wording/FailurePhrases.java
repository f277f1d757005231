package io.flowpack.io.internal.wording;

import io.flowpack.model.Link;
import io.flowpack.model.Solution;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.ScenarioResult;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A failure sweep in a planner's words. */
public final class FailurePhrases {
  private FailurePhrases() {}

  /** Returns the answer of a failure sweep in one sentence. */
  public static String answer(FailureSweep sweep) {
    List<ScenarioResult> results = sweep.results();
    if (results.isEmpty()) {
      return "No scenario was finished.";
    }
    long cutting = results.stream().filter(result -> result.lostDemand() > 0).count();
    long overloading =
        results.stream()
            .filter(result -> result.congestion() > 1 + Link.CAPACITY_TOLERANCE)
            .count();
    ScenarioResult fullest =
        Collections.max(results, Comparator.comparingDouble(ScenarioResult::congestion));
    String verdict =
        cutting + overloading == 0
            ? "All demands still fit in each of " + Figures.count(results.size(), "scenario")
            : "Of "
                + Figures.count(results.size(), "scenario")
                + ", "
                + (cutting == 0 ? "none" : cutting)
                + (cutting < 2 ? " cuts" : " cut")
                + " off demand and "
                + (overloading == 0 ? "none" : overloading)
                + (overloading < 2 ? " overloads" : " overload")
                + " a link";
    return verdict
        + "; the highest peak utilization is "
        + Figures.percent(fullest.congestion())
        + ", when "
        + fullest.scenario().name()
        + " fails.";
  }

  public static String proof(FailureSweep sweep) {
    double gap =
        sweep.results().stream()
            .mapToDouble(result -> Solution.gap(result.congestion(), result.bound()))
            .max()
            .orElse(0);
    return "With nothing failed the peak is "
        + Figures.percent(SolutionPhrases.peak(sweep.intact()))
        + ". Each peak is proved within "
        + Figures.amount(100 * gap, 2, RoundingMode.CEILING)
        + "% of the best rerouting."
        + (sweep.isComplete()
            ? ""
            : " Stopped early, after "
                + sweep.results().size()
                + " of "
                + sweep.scenarios().size()
                + " scenarios.");
  }
}
