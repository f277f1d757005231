package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.cli.internal.arguments.OutputPaths;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.arguments.TextArguments;
import io.flowpack.cli.internal.summaries.MatrixOutcome;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.read.NamedMatrix;
import io.flowpack.model.Solution;
import io.flowpack.packing.Matrix;
import io.flowpack.packing.MatrixSolver;
import io.flowpack.packing.PaperBounds;
import io.flowpack.packing.SetCover;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the paper's algorithms on an explicit matrix. */
@Command(
    description = "Solve a game, a packing, a covering or a set cover given as a matrix.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"%nExample:", "  flowpack matrix game samples/penalty-kicks.csv --epsilon 0.001"})
final class MatrixCommand implements Action {
  /** About a minute on a small matrix. */
  private static final long LONG_RUN = 1_000_000_000;

  enum Task {
    GAME(NamedMatrix.Entries.ANY),
    PACK(NamedMatrix.Entries.NON_NEGATIVE),
    COVER(NamedMatrix.Entries.NON_NEGATIVE),
    SET_COVER(NamedMatrix.Entries.ZERO_OR_ONE);

    final NamedMatrix.Entries entries;

    Task(NamedMatrix.Entries entries) {
      this.entries = entries;
    }

    @Override
    public String toString() {
      return Ascii.toLowerCase(name()).replace('_', '-');
    }
  }

  @Parameters(
      index = "0",
      paramLabel = "TASK",
      description =
          "With x a distribution on the columns, game and pack minimize the largest entry of Ax"
              + " (game to an additive epsilon), and cover maximizes the smallest. set-cover covers"
              + " the rows by few columns.")
  Task task = Task.GAME;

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
    checkArgument(!fractional || task == Task.SET_COVER, "--fractional applies only to set-cover");
    Options options = run.options(terminal);
    NamedMatrix named = NamedMatrix.read(file, task.entries, text.options());
    named.warnings().forEach(terminal::warn);
    ImmutableIntArray uncoverable =
        task == Task.SET_COVER ? named.matrix().emptyRows() : ImmutableIntArray.of();
    if (!uncoverable.isEmpty()) {
      terminal.printError(
          "flowpack: "
              + file
              + ": no cover exists, as no set has the element "
              + Labels.some(Lists.transform(uncoverable.asList(), named.rowNames()::get), 5));
      return ExitStatus.NO_ROUTING;
    }
    terminal.startSolving();
    MatrixOutcome outcome = solve(terminal, named, options);
    if (run.deliver(terminal, outcome::write)) {
      outcome.print(terminal);
    }
    return outcome.finished() ? ExitStatus.SUCCESS : ExitStatus.STOPPED_EARLY;
  }

  private MatrixOutcome solve(Terminal terminal, NamedMatrix named, Options options) {
    Matrix matrix = named.matrix();
    long start = System.nanoTime();
    long limit = options.timeLimit().map(Duration::toNanos).orElse(Long.MAX_VALUE);
    MatrixSolver solver =
        MatrixSolver.of(matrix)
            .withThreads(options.threads())
            .withListener(
                state -> {
                  terminal.progress(
                      () ->
                          Figures.count(state.iterations(), "step")
                              + "   value "
                              + Figures.amount(state.value())
                              + "   bound "
                              + Figures.amount(state.bound()));
                  return System.nanoTime() - start < limit;
                });
    double epsilon = options.epsilon();
    // The paper's covering comes within 1 − ε, and the gap is measured the other way round.
    double coveringEpsilon = epsilon / (1 + epsilon);
    double width = matrix.largest() - matrix.smallest();
    if (task == Task.GAME
        && PaperBounds.generalizedIterations(matrix.rows(), width, epsilon) > LONG_RUN) {
      terminal.printError(
          "note: epsilon is additive and the entries span "
              + Figures.amount(width)
              + ", so this run may be very long");
    }
    return switch (task) {
      case GAME -> MatrixOutcome.of(task.toString(), named, solver.game(epsilon));
      case PACK -> MatrixOutcome.of(task.toString(), named, solver.pack(epsilon));
      case COVER -> MatrixOutcome.of(task.toString(), named, solver.cover(coveringEpsilon));
      case SET_COVER -> {
        SetCover cover =
            fractional ? solver.fractionalSetCover(coveringEpsilon) : solver.greedySetCover();
        yield MatrixOutcome.of(
            task.toString(),
            named,
            cover,
            !fractional || Solution.gap(cover.value(), cover.bound()) <= epsilon * (1 + 1e-9));
      }
    };
  }
}
