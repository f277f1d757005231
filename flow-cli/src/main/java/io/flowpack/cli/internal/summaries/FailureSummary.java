package io.flowpack.cli.internal.summaries;

import com.google.common.collect.Iterables;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Network;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import java.util.Comparator;
import java.util.stream.IntStream;

/** A failure sweep as a planner reads it at a glance. */
public final class FailureSummary {
  private FailureSummary() {}

  public static void print(Terminal terminal, FailureSweep sweep) {
    terminal.print("");
    terminal.print(FailurePhrases.answer(sweep));
    terminal.print(FailurePhrases.proof(sweep));
    TextTable scenarios = new TextTable("scenario", ">cut off", ">peak");
    for (ScenarioResult result : Iterables.limit(sweep.ranked(), TextTable.MOST_ROWS)) {
      scenarios.add(
          result.scenario().name(),
          Figures.amount(result.lostDemand()),
          Figures.percent(result.congestion()));
    }
    terminal.print("");
    terminal.print("Worst scenarios");
    scenarios.print(terminal, sweep.results().size());

    Network network = sweep.intact().problem().network();
    TextTable links = new TextTable("link", ">intact", ">worst", "when");
    IntStream.range(0, network.links().size())
        .boxed()
        .sorted(Comparator.comparingDouble(e -> -sweep.worstUtilization(e)))
        .limit(TextTable.MOST_ROWS)
        .forEach(
            e ->
                links.add(
                    Labels.link(network, e),
                    Figures.percent(sweep.intact().utilization(e)),
                    Figures.percent(sweep.worstUtilization(e)),
                    sweep.worstScenario(e).map(Scenario::name).orElse("intact")));
    terminal.print("");
    terminal.print("Fullest links");
    links.print(terminal, network.links().size());
  }
}
