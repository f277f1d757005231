package io.flowpack.io.internal.wording;

import com.google.common.collect.Lists;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Outage;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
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
      return sweep.isComplete() ? "Nothing was asked to fail." : "No scenario was finished.";
    }
    long cutting = results.stream().filter(result -> result.lostDemand() > 0).count();
    long overloading =
        results.stream().filter(result -> !Figures.fits(result.congestion())).count();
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
        + (fullest.scenario().failedLinks().isEmpty()
            ? ", with nothing failed."
            : ", when " + when(sweep.study(), scenarioOf(sweep, fullest)) + ".")
        + (sweep.rerouting() == Rerouting.ECMP ? " Traffic follows the IGP weights." : "");
  }

  /** Such as "Oslo-Bergen fails in 20:00". */
  static String when(Study study, Contingency scenario) {
    return (scenario.failure().failedLinks().isEmpty() ? "nothing" : scenario.failure().name())
        + " fails"
        + (study.periods().size() > 1
            ? " in " + study.periods().get(scenario.period()).name()
            : "");
  }

  public static Contingency scenarioOf(FailureSweep sweep, ScenarioResult result) {
    return sweep.byScenario().entrySet().stream()
        .filter(entry -> entry.getValue().equals(result))
        .map(entry -> sweep.study().get(entry.getKey()))
        .findFirst()
        .orElseThrow();
  }

  /** Names what a failure cuts off. */
  public static String outage(Network network, Outage outage) {
    List<String> names =
        Lists.transform(
            outage.demands(),
            demand ->
                Labels.label(network, demand.source())
                    + " → "
                    + Labels.label(network, demand.target()));
    return Labels.some(names, 2)
        + (outage.pastLimit() == 0
            ? ""
            : " ("
                + (outage.pastLimit() == names.size()
                    ? ""
                    : "the first " + Figures.amount(outage.pastLimit()) + " ")
                + "pushed past the limit)");
  }

  public static String proof(FailureSweep sweep) {
    double gap =
        sweep.results().stream()
            .mapToDouble(result -> Solution.gap(result.congestion(), result.bound()))
            .max()
            .orElse(0);
    return "With nothing failed the peak is "
        + Figures.percent(sweep.intactCongestion())
        + (sweep.rerouting() == Rerouting.ECMP
            ? ". With perfect rerouting the highest peak would be at least "
                + Figures.amount(
                    100
                        * sweep.results().stream()
                            .mapToDouble(ScenarioResult::bound)
                            .max()
                            .orElse(sweep.intact().bound()),
                    3,
                    RoundingMode.FLOOR)
                + "%."
            : sweep.results().isEmpty()
                ? "."
                : Figures.isExact(gap)
                    ? ". Each peak is proved to be that of the best rerouting."
                    : ". Each peak is proved within "
                        + Figures.gap(gap)
                        + " of the best rerouting.")
        + (sweep.isComplete()
            ? ""
            : " Stopped early, after "
                + sweep.results().size()
                + " of "
                + sweep.scenarios().size()
                + " scenarios.");
  }
}
