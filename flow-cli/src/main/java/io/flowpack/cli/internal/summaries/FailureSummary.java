package io.flowpack.cli.internal.summaries;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Outage;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstFailures;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A failure sweep as a planner reads it at a glance. */
public final class FailureSummary {
  private FailureSummary() {}

  public static void print(Terminal terminal, FailureSweep sweep, List<String> remarks) {
    terminal.print("");
    terminal.print(FailurePhrases.answer(sweep));
    terminal.print(FailurePhrases.proof(sweep));
    remarks.forEach(terminal::print);
    printScenarios(terminal, sweep);
    Network network = sweep.study().network();
    TextTable links =
        sweep.isSeries()
            ? new TextTable("link", ">worst", "when")
            : new TextTable("link", ">intact", ">worst", "when");
    IntStream.range(0, network.links().size())
        .boxed()
        .sorted(Comparator.comparingDouble(e -> -sweep.worstUtilization(e)))
        .limit(TextTable.MOST_ROWS)
        .forEach(
            e -> {
              List<String> cells =
                  Lists.newArrayList(
                      Labels.link(network, e),
                      Figures.percent(sweep.worstUtilization(e)),
                      sweep.worstScenario(e).map(Scenario::name).orElse("intact"));
              if (!sweep.isSeries()) {
                cells.add(1, Figures.percent(sweep.intactUtilization(e)));
              }
              links.add(cells.toArray(String[]::new));
            });
    links.printUnder(terminal, "Fullest links", network.links().size());
  }

  public static void print(Terminal terminal, WorstFailures worst) {
    terminal.print("");
    terminal.print(
        "Of "
            + Figures.count(worst.results().size(), "scenario")
            + ", "
            + Figures.amount(
                (double)
                    worst.results().values().stream()
                        .filter(result -> result.lostDemand() > 0)
                        .count())
            + " cut traffic off. Each that is not among the highest peaks has a routing that peaks"
            + " no higher than the last of them.");
    printWorst(terminal, "Highest peaks", worst, worst.highestPeaks());
    printWorst(terminal, "Most traffic cut off", worst, worst.mostCutOff());
  }

  private static void printWorst(
      Terminal terminal, String title, WorstFailures worst, List<Integer> indices) {
    TextTable table = new TextTable("scenario", ">cut off", ">peak", ">at least");
    for (int index : indices) {
      ScenarioResult result = requireNonNull(worst.results().get(index));
      table.add(
          worst.study().name(worst.study().get(index)),
          Figures.amount(result.lostDemand()),
          Figures.percent(result.congestion()),
          Figures.leastPercent(result.bound()));
    }
    table.printUnder(terminal, title, indices.size());
  }

  private static void printScenarios(Terminal terminal, FailureSweep sweep) {
    List<ScenarioResult> worst = worstOfBothKinds(sweep.ranked());
    boolean cutsOff = worst.stream().anyMatch(result -> result.lostDemand() > 0);
    TextTable table =
        new TextTable(
            "scenario",
            ">cut off",
            ">peak",
            sweep.rerouting() == Rerouting.ECMP ? ">rerouted, at least" : "",
            cutsOff ? "demands cut off" : "");
    for (ScenarioResult result : worst) {
      table.add(
          result.scenario().name(),
          Figures.amount(result.lostDemand()),
          Figures.percent(result.congestion()),
          sweep.rerouting() == Rerouting.ECMP ? Figures.leastPercent(result.bound()) : "",
          result.lostDemand() > 0 ? cutOff(sweep, result) : "");
    }
    table.printUnder(terminal, "Worst scenarios", sweep.results().size());
  }

  /**
   * The ranking puts all that cut traffic off first, which must not crowd out the highest peaks.
   */
  private static List<ScenarioResult> worstOfBothKinds(List<ScenarioResult> ranked) {
    Set<ScenarioResult> shown =
        new HashSet<>(
            ranked.stream()
                .collect(
                    Comparators.greatest(
                        TextTable.MOST_ROWS / 2,
                        Comparator.comparingDouble(ScenarioResult::congestion))));
    for (int i = 0; i < ranked.size() && shown.size() < TextTable.MOST_ROWS; i++) {
      shown.add(ranked.get(i));
    }
    return ranked.stream().filter(shown::contains).limit(TextTable.MOST_ROWS).toList();
  }

  private static String cutOff(FailureSweep sweep, ScenarioResult result) {
    Contingency scenario = FailurePhrases.scenarioOf(sweep, result);
    Network network = sweep.study().network();
    return Outage.of(
            Study.of(network, List.of(sweep.study().periods().get(scenario.period()))),
            scenario.failure())
        .map(outage -> FailurePhrases.outage(network, outage))
        .orElse("");
  }
}
