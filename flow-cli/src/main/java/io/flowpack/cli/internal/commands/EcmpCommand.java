package io.flowpack.cli.internal.commands;

import static java.util.Objects.requireNonNull;

import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.EcmpSummary;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.questions.EcmpRequest;
import io.flowpack.io.read.Input;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Compares today's routing with the optimum. */
@Command(
    description = "Compare shortest-path routing (ECMP) with the optimum.",
    footer = {"%nExample:", "  flowpack ecmp samples/nordic.graphml samples/nordic-demands.csv"})
final class EcmpCommand implements Action {
  @Mixin RunArguments run = new RunArguments();
  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputs(run.output);
    Asking asking = new Asking(terminal, run);
    Input input = files.read();
    return asking.ask(
        EcmpRequest.of(input, asking.about(files, input)),
        (result, seconds) -> {
          InputSummary.field(terminal, "Weight", requireNonNull(input.sources().get("weight")));
          EcmpSummary.print(terminal, result.ecmp(), result.best());
        });
  }
}
