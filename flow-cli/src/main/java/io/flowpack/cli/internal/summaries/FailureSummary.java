package io.flowpack.cli.internal.summaries;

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
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** A failure sweep as a planner reads it at a glance. */
public final class FailureSummary {
  private FailureSummary() {}

  public static void print(Terminal terminal, FailureSweep sweep) {
    terminal.print("");
    terminal.print(FailurePhrases.answer(sweep));
    terminal.print(FailurePhrases.proof(sweep));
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

  private static void printScenarios(Terminal terminal, FailureSweep sweep) {
    List<ScenarioResult> worst = sweep.ranked().stream().limit(TextTable.MOST_ROWS).toList();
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
          sweep.rerouting() == Rerouting.ECMP ? Figures.percent(result.bound()) : "",
          result.lostDemand() > 0 ? cutOff(sweep, result) : "");
    }
    table.printUnder(terminal, "Worst scenarios", sweep.results().size());
  }

  private static String cutOff(FailureSweep sweep, ScenarioResult result) {
    Contingency scenario = sweep.contingency(FailurePhrases.indexOf(sweep, result));
    Network network = sweep.study().network();
    return Outage.of(
            Study.of(network, List.of(sweep.study().periods().get(scenario.period()))),
            scenario.failure())
        .map(outage -> FailurePhrases.outage(network, outage))
        .orElse("");
  }
}
