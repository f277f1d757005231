package io.flowpack.io.internal.wording;

import com.google.common.collect.Lists;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Outage;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A failure sweep in a planner's words. */
public final class FailurePhrases {
  static final int MOST_PERIODS = 8;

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
                + " a "
                + Labels.anyCapacity(sweep.study().network(), "");
    // One period's intact network is no scenario, and failures that cut traffic off may peak lower.
    boolean intactIsFullest = !sweep.isSeries() && sweep.intactCongestion() > fullest.congestion();
    return verdict
        + (sweep.isComplete()
            ? "; the highest peak utilization is "
            : "; the highest peak utilization so far is ")
        + Figures.percent(intactIsFullest ? sweep.intactCongestion() : fullest.congestion())
        + (intactIsFullest || fullest.scenario().isIntact()
            ? ", with nothing failed."
            : ", when " + when(sweep.study(), scenarioOf(sweep, fullest)) + ".")
        + (sweep.rerouting() == Rerouting.ECMP
            ? " Traffic follows the IGP weights"
                + (sweep.study().hasFastReroute()
                    ? ", and each peak is the higher of those just after the failure and after"
                        + " convergence."
                    : ".")
            : "");
  }

  /** Such as "Oslo-Bergen fails in 20:00". */
  public static String when(Study study, Contingency scenario) {
    return (scenario.isIntact() ? "nothing" : subject(study.network(), scenario.failure()))
        + " fails"
        + (study.periods().size() > 1
            ? " in " + study.periods().get(scenario.period()).name()
            : "");
  }

  /** Routers number their risk groups, and "7 fails" would say little. */
  static String subject(Network network, Scenario failure) {
    String name = Labels.failure(network, failure);
    boolean numbersAGroup =
        name.matches("\\d+")
            && network.nodes().stream()
                .noneMatch(node -> node.label().equals(name) || node.id().equals(name));
    return numbersAGroup ? "group " + name : name.startsWith("member of ") ? "a " + name : name;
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
    List<String> missing = periodsNotReached(sweep);
    return (missing.isEmpty()
            ? "With nothing failed the peak is " + Figures.percent(sweep.intactCongestion())
            : "The peak with nothing failed is not known for " + Labels.some(missing, MOST_PERIODS))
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
                + " scenarios"
                + unfinishedPeriods(sweep)
                + ".");
  }

  /** Returns the names of the periods whose intact network a sweep has not solved. */
  public static List<String> periodsNotReached(FailureSweep sweep) {
    return periodsLacking(sweep, scenario -> scenario.failure().equals(Study.INTACT));
  }

  private static String unfinishedPeriods(FailureSweep sweep) {
    List<String> names = periodsLacking(sweep, scenario -> true);
    return names.isEmpty() ? "" : "; some are missing in " + Labels.some(names, MOST_PERIODS);
  }

  private static List<String> periodsLacking(FailureSweep sweep, Predicate<Contingency> kind) {
    Study study = sweep.study();
    return IntStream.range(0, sweep.isSeries() && !sweep.isComplete() ? study.size() : 0)
        .filter(scenario -> !sweep.byScenario().containsKey(scenario))
        .mapToObj(study::get)
        .filter(kind)
        .map(scenario -> study.periods().get(scenario.period()).name())
        .distinct()
        .toList();
  }
}
