package io.flowpack.io.internal.questions;

import com.google.common.base.Ascii;
import io.flowpack.Options;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.NamedMatrix;
import io.flowpack.model.Deadline;
import io.flowpack.model.Progress;
import io.flowpack.model.Solution;
import io.flowpack.model.Step;
import io.flowpack.packing.Matrix;
import io.flowpack.packing.MatrixSolver;
import io.flowpack.packing.PaperBounds;
import io.flowpack.packing.SetCover;
import java.util.OptionalLong;

/**
 * Runs one of the paper's algorithms on an explicit matrix.
 *
 * @param fractional for set cover, whether fractions of sets are allowed
 */
public record MatrixRequest(Task task, NamedMatrix named, boolean fractional)
    implements Request<MatrixResult> {
  /** About a minute on a small matrix. */
  private static final long LONG_RUN = 1_000_000_000;

  /** An iteration on a small matrix takes less time than a report of it. */
  private static final int ITERATIONS_PER_REPORT = 64;

  public enum Task {
    GAME(NamedMatrix.Entries.ANY),
    PACK(NamedMatrix.Entries.NON_NEGATIVE),
    COVER(NamedMatrix.Entries.NON_NEGATIVE),
    SET_COVER(NamedMatrix.Entries.ZERO_OR_ONE);

    public final NamedMatrix.Entries entries;

    Task(NamedMatrix.Entries entries) {
      this.entries = entries;
    }

    @Override
    public String toString() {
      return Ascii.toLowerCase(name()).replace('_', '-');
    }
  }

  @Override
  public MatrixResult answer(Options options) {
    Matrix matrix = named.matrix();
    long start = System.nanoTime();
    Deadline deadline = options.deadline();
    MatrixSolver solver =
        MatrixSolver.of(matrix)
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
      case GAME -> MatrixResult.of(task.toString(), named, solver.game(epsilon));
      case PACK -> MatrixResult.of(task.toString(), named, solver.pack(epsilon));
      case COVER -> MatrixResult.of(task.toString(), named, solver.cover(coveringEpsilon));
      case SET_COVER -> {
        SetCover cover =
            fractional ? solver.fractionalSetCover(coveringEpsilon) : solver.greedySetCover();
        yield MatrixResult.of(
            task.toString(),
            named,
            cover,
            !fractional || Solution.gap(cover.value(), cover.bound()) <= epsilon * (1 + 1e-9));
      }
    };
  }
}
