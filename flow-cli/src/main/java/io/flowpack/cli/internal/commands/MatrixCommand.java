package io.flowpack.cli.internal.commands;

import static io.flowpack.cli.internal.options.SharedOptions.EPSILON;
import static io.flowpack.cli.internal.options.SharedOptions.JSON;
import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static io.flowpack.cli.internal.options.SharedOptions.SEED;
import static io.flowpack.cli.internal.options.SharedOptions.STRICT;
import static io.flowpack.cli.internal.options.SharedOptions.STUDY;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_READ;
import static io.flowpack.io.internal.options.ValueType.oneOf;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.Ending;
import io.flowpack.cli.internal.questions.Result;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.answers.MatrixAnswer;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.read.NamedMatrix;
import io.flowpack.model.Deadline;
import io.flowpack.model.Progress;
import io.flowpack.model.Solution;
import io.flowpack.model.Step;
import io.flowpack.packing.Matrix;
import io.flowpack.packing.MatrixSolver;
import io.flowpack.packing.PaperBounds;
import io.flowpack.packing.SetCover;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;

/** Runs the paper's algorithms on an explicit matrix. */
final class MatrixCommand implements Command {
  /** About a minute on a small matrix. */
  private static final long LONG_RUN = 1_000_000_000;

  /** An iteration on a small matrix takes less time than a report of it. */
  private static final int ITERATIONS_PER_REPORT = 64;

  private enum Task {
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

  private static final OptionGroup OWN = new OptionGroup("Options");
  private static final Option<Task> TASK =
      OWN.add(
          "task TASK",
          oneOf(Task.values()),
          "With x a distribution on the columns, game and pack minimize the largest entry of Ax"
              + " (game to an additive epsilon), and cover maximizes the smallest. set-cover covers"
              + " the rows by few columns.");
  private static final Option<Path> FILE =
      OWN.add(
          "file FILE",
          FILE_TO_READ,
          "CSV, .xlsx or Matrix Market; for set-cover also lines such as \"north: a, b\".");
  private static final Option<Boolean> FRACTIONAL =
      OWN.flag("fractional", "For set-cover: allow fractions of sets.");

  @Override
  public Usage usage() {
    return new Usage(
            "matrix", "Solve a game, a packing, a covering or a set cover given as a matrix.")
        .example("game samples/penalty-kicks.csv --epsilon 0.001")
        .parameters(TASK, FILE)
        .mostUsed(FRACTIONAL, EPSILON, OUTPUT)
        .taking(SharedOptions.RESULT, SharedOptions.SOLVING, ReadingOptions.DECODING)
        .taking(STRICT, STUDY)
        .ignoring(SEED);
  }

  @Override
  public int run(Settings asked, Terminal terminal) throws IOException {
    Asking asking = new Asking(asked, SharedOptions.solving(asked), terminal);
    Task task = asked.get(TASK);
    NamedMatrix named =
        NamedMatrix.read(asked.get(FILE), task.entries, ReadingOptions.forLibrary(asked));
    asking.log.warn(named.warnings());
    ImmutableIntArray uncoverable =
        task == Task.SET_COVER ? named.matrix().emptyRows() : ImmutableIntArray.of();
    if (!uncoverable.isEmpty()) {
      terminal.printError(
          "flowpack: "
              + asked.get(FILE)
              + ": no cover exists, as no set has the element "
              + Labels.some(Lists.transform(uncoverable.asList(), named.rowNames()::get), 5));
      return ExitStatus.NO_ROUTING;
    }
    if (!asked.has(JSON)) {
      terminal.print(
          "Matrix of "
              + Figures.count(named.matrix().rows(), "row")
              + " and "
              + Figures.count(named.matrix().columns(), "column")
              + ", for "
              + task
              + ".");
    }
    return asking.ask(
        options -> {
          MatrixAnswer answer = solve(task, named, asked.has(FRACTIONAL), options);
          return new Result(
              Ending.doneIf(answer.finished()),
              answer,
              (provenance, out) -> answer.json().writeLines(out));
        },
        Optional.empty());
  }

  private static MatrixAnswer solve(
      Task task, NamedMatrix named, boolean fractional, Options options) {
    Matrix matrix = named.matrix();
    MatrixSolver solver = solver(matrix, options);
    double epsilon = options.epsilon();
    // The paper's covering comes within 1 − ε, and the gap is measured the other way round.
    double coveringEpsilon = epsilon / (1 + epsilon);
    double width = matrix.largest() - matrix.smallest();
    if (task == Task.GAME
        && PaperBounds.generalizedIterations(matrix.rows(), width, epsilon) > LONG_RUN) {
      options
          .listener()
          .onNotice(
              "epsilon is additive and the entries span "
                  + Figures.amount(width)
                  + ", so this run may be very long");
    }
    return switch (task) {
      case GAME -> MatrixAnswer.of(task.toString(), named, solver.game(epsilon));
      case PACK -> MatrixAnswer.of(task.toString(), named, solver.pack(epsilon));
      case COVER -> MatrixAnswer.of(task.toString(), named, solver.cover(coveringEpsilon));
      case SET_COVER -> {
        SetCover cover =
            fractional ? solver.fractionalSetCover(coveringEpsilon) : solver.greedySetCover();
        yield MatrixAnswer.of(
            task.toString(),
            named,
            cover,
            !fractional || Solution.gap(cover.value(), cover.bound()) <= epsilon * (1 + 1e-9));
      }
    };
  }

  private static MatrixSolver solver(Matrix matrix, Options options) {
    long start = System.nanoTime();
    Deadline deadline = options.deadline();
    return MatrixSolver.of(matrix)
        .withThreads(options.threads())
        .withListener(
            state -> {
              if (state.iterations() % ITERATIONS_PER_REPORT == 0) {
                Progress progress =
                    new Progress(
                        state.iterations(),
                        (System.nanoTime() - start) * 1e-9,
                        state.value(),
                        state.bound());
                options
                    .listener()
                    .onStep(new Step(Step.Phase.SOLVING, progress, OptionalLong.empty()));
              }
              return !deadline.hasPassed();
            });
  }
}
