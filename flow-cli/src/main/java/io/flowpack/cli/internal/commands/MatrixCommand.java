package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.cli.internal.arguments.OutputPaths;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.arguments.TextArguments;
import io.flowpack.cli.internal.summaries.MatrixSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.questions.MatrixRequest;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.read.NamedMatrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the paper's algorithms on an explicit matrix. */
@Command(
    description = "Solve a game, a packing, a covering or a set cover given as a matrix.",
    footer = {"%nExample:", "  flowpack matrix game samples/penalty-kicks.csv --epsilon 0.001"})
final class MatrixCommand implements Action {

  @Parameters(
      index = "0",
      paramLabel = "TASK",
      description =
          "With x a distribution on the columns, game and pack minimize the largest entry of Ax"
              + " (game to an additive epsilon), and cover maximizes the smallest. set-cover covers"
              + " the rows by few columns.")
  MatrixRequest.Task task = MatrixRequest.Task.GAME;

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description =
          "CSV, .xlsx or Matrix Market; for set-cover also lines such as \"north: a, b\".")
  Path file = Path.of("");

  @Option(names = "--fractional", description = "For set-cover: allow fractions of sets.")
  boolean fractional;

  @Mixin RunArguments run = new RunArguments();
  @Mixin TextArguments text = new TextArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    OutputPaths.check(List.of(file), run.output);
    checkArgument(
        !fractional || task == MatrixRequest.Task.SET_COVER,
        "--fractional applies only to set-cover");
    Asking asking = new Asking(terminal, run);
    NamedMatrix named = NamedMatrix.read(file, task.entries, text.options());
    text.warn(terminal, named.warnings());
    ImmutableIntArray uncoverable =
        task == MatrixRequest.Task.SET_COVER ? named.matrix().emptyRows() : ImmutableIntArray.of();
    if (!uncoverable.isEmpty()) {
      terminal.printError(
          "flowpack: "
              + file
              + ": no cover exists, as no set has the element "
              + Labels.some(Lists.transform(uncoverable.asList(), named.rowNames()::get), 5));
      return ExitStatus.NO_ROUTING;
    }
    return asking.ask(
        new MatrixRequest(task, named, fractional),
        (result, seconds) -> MatrixSummary.print(terminal, result));
  }
}
