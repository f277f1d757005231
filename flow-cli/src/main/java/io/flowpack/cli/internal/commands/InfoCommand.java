package io.flowpack.cli.internal.commands;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.Caveats;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.questions.Demands;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.read.Input;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.planning.Connectivity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows what was understood of the input. */
@Command(
    description = "Show what was understood of the input.",
    footer = {"%nExample:", "  flowpack info samples/campus-links.csv samples/campus-demands.csv"})
final class InfoCommand implements Action {
  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    Input input = files.read();
    files.warn(terminal, input.warnings());
    Network network = input.network();
    InputSummary.print(
        terminal,
        files.title(),
        input,
        new Caveats(
            input.caveats(Set.of(), EnumSet.allOf(Topic.class)).leftOut(),
            ImmutableList.of(),
            ImmutableList.of()));
    InputSummary.field(terminal, "Cost", requireNonNull(input.sources().get("cost")));
    InputSummary.field(terminal, "Upgrade", requireNonNull(input.sources().get("upgrade cost")));
    InputSummary.field(terminal, "Range", range(network));
    InputSummary.field(
        terminal,
        "Positions",
        "for "
            + Figures.count(
                network.nodes().stream().filter(node -> node.position().isPresent()).count(),
                "node"));
    InputSummary.field(
        terminal, "Pieces", Figures.count(Connectivity.components(network), "connected component"));
    if (!input.demands().isEmpty()) {
      List<String> unreachable = unreachable(input);
      InputSummary.field(
          terminal,
          "Reach",
          unreachable.isEmpty()
              ? "every demand has a path"
              : "no path for "
                  + Figures.count(unreachable.size(), "demand")
                  + ": "
                  + Labels.some(unreachable, 5));
    }
    InputSummary.printUses(terminal, input);
    return ExitStatus.SUCCESS;
  }

  private static String range(Network network) {
    DoubleSummaryStatistics capacities =
        network.links().stream().mapToDouble(Link::capacity).summaryStatistics();
    return capacities.getMin() == Double.POSITIVE_INFINITY
        ? "no link has a known limit"
        : "capacities from "
            + Figures.amount(capacities.getMin())
            + " to "
            + Figures.amount(capacities.getMax());
  }

  private static List<String> unreachable(Input input) {
    List<String> named = new ArrayList<>();
    for (Period period :
        Demands.hasMaintenance(input) ? input.periods() : List.of(Period.of("", input.demands()))) {
      if (!period.demands().isEmpty()) {
        Problem problem =
            Problem.of(period.available(input.network()), period.demands(), Objective.MAX_FLOW);
        String when = period.name().isEmpty() ? "" : " in " + period.name();
        Connectivity.unreachableDemands(problem)
            .forEach(k -> named.add(Labels.demand(problem, k) + when));
      }
    }
    return named;
  }
}
