package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.cli.internal.arguments.FailureArguments;
import io.flowpack.cli.internal.arguments.RoutingArguments;
import io.flowpack.cli.internal.summaries.FailureSummary;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.questions.FailuresRequest;
import io.flowpack.io.read.Input;
import io.flowpack.planning.ScenarioResult;
import java.io.IOException;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sweeps over failure scenarios. */
@Command(
    description = "Find what is cut off, and the least congestion, when links fail.",
    footer = {
      "%nEach circuit, and each risk group of the input, fails in turn, unless something",
      "else is chosen.",
      "With -o FILE, results go to FILE.journal as they finish, and the same command",
      "resumes a sweep that was stopped or killed.",
      "%nExample:",
      "  flowpack failures samples/nordic.graphml samples/nordic-demands.csv --nodes"
    })
final class FailuresCommand extends ScenarioCommand {
  @Mixin FailureArguments failing = new FailureArguments();

  @Mixin RoutingArguments routing = new RoutingArguments();

  @Option(
      names = "--worst",
      paramLabel = "K",
      description = "Find only the K worst scenarios, which is much quicker.")
  @Nullable Integer worst;

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputsBeside(failing.groups.file, run.output, report.file);
    checkArgument(
        worst == null || (report.file == null && cluster.master == null),
        "--worst leaves most scenarios unsolved, so it goes with neither --report nor --spark");
    Asking asking = asking(terminal, run.options());
    Input input = files.read(files.options(), failing.choice());
    FailuresRequest request =
        new FailuresRequest(
            input,
            failing.choice(),
            routing.rerouting,
            Optional.ofNullable(run.output),
            asking.about(files, input));
    if (worst != null) {
      return asking.ask(
          request.worst(worst),
          (result, seconds) -> {
            FailureSummary.print(terminal, result.found());
            noteSingles(terminal, result.found().results().values());
          });
    }
    return asking.ask(
        request,
        (result, seconds) -> {
          FailureSummary.print(terminal, result.sweep(), result.remarks());
          noteSingles(terminal, result.sweep().results());
        });
  }

  private void noteSingles(Terminal terminal, Collection<ScenarioResult> results) {
    if (failing.choice().skipsSingles()
        && results.stream().anyMatch(result -> result.lostDemand() > 0)) {
      terminal.print("");
      terminal.print(
          "One circuit failing may peak higher than a pair that cuts traffic off; --circuits adds"
              + " those.");
    }
  }
}
