package io.flowpack.cli.internal.commands;

import io.flowpack.cli.internal.summaries.SeriesSummary;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.questions.SeriesRequest;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.util.Optional;
import picocli.CommandLine.Command;

/** Finds how each period fits. */
@Command(
    description = "Find the best and the ECMP peak in each period of a series.",
    footer = {"%nExample:", "  flowpack series samples/nordic.graphml samples/nordic-day.csv"})
final class SeriesCommand extends ScenarioCommand {
  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputs(run.output, report.file);
    Asking asking = asking(terminal, run.options());
    Input input = files.read();
    return asking.ask(
        SeriesRequest.of(input, Optional.ofNullable(run.output), asking.about(files, input)),
        (result, seconds) ->
            SeriesSummary.print(terminal, result.periods, input.periods(), result.incomplete));
  }
}
