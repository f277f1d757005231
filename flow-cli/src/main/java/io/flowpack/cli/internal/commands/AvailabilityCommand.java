package io.flowpack.cli.internal.commands;

import io.flowpack.cli.internal.arguments.ChanceArguments;
import io.flowpack.cli.internal.arguments.GroupArguments;
import io.flowpack.cli.internal.arguments.RoutingArguments;
import io.flowpack.cli.internal.summaries.AvailabilitySummary;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.questions.AvailabilityRequest;
import io.flowpack.io.read.Input;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Finds the share of time in which all traffic fits. */
@Command(
    description = "Find the share of time in which all traffic fits, when things fail by chance.",
    footer = {
      "%nChances come from a column availability, or mtbf and mttr, on links, nodes or",
      "a table of groups; or else from the options. Failures are taken as independent.",
      "%nExample:",
      "  flowpack availability samples/nordic.graphml --all-pairs 1 --unavailability 1%%"
    })
final class AvailabilityCommand extends ScenarioCommand {
  /** Chances of failure are seldom known more closely. */
  private static final double USUAL_GAP = 0.1;

  @Mixin RoutingArguments routing = new RoutingArguments();
  @Mixin ChanceArguments chances = new ChanceArguments();
  @Mixin GroupArguments groups = new GroupArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputsBeside(groups.file, run.output, report.file);
    Asking asking = asking(terminal, run.options(USUAL_GAP));
    Input input =
        files.read(groups.choice().addGroupsTo(chances.addTo(files.options())), groups.choice());
    return asking.ask(
        new AvailabilityRequest(input, routing.rerouting, asking.about(files, input)),
        (result, seconds) -> AvailabilitySummary.print(terminal, result.availability(), seconds));
  }
}
