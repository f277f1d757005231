package io.flowpack.packing;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/**
 * Games, packing and covering for an explicit matrix A, where x ranges over the probability
 * distributions on its columns. A result's points are column indices.
 *
 * <pre>{@code
 * Matrix rockPaperScissors = Matrix.ofRows(new double[][] {{0, -1, 1}, {1, 0, -1}, {-1, 1, 0}});
 * PackingResult<Integer> strategy = MatrixSolver.of(rockPaperScissors).game(0.01);
 * }</pre>
 *
 * <p>Instances are immutable. Results do not depend on the number of threads.
 */
public final class MatrixSolver {
  private final Matrix matrix;
  private final int threads;
  private final Predicate<PackingState> keepGoing;

  private MatrixSolver(Matrix matrix, int threads, Predicate<PackingState> keepGoing) {
    this.matrix = requireNonNull(matrix);
    this.threads = threads;
    this.keepGoing = requireNonNull(keepGoing);
  }

  /** Returns a solver that uses all processors where that pays. */
  public static MatrixSolver of(Matrix matrix) {
    return new MatrixSolver(matrix, Runtime.getRuntime().availableProcessors(), state -> true);
  }

  /** Returns a solver that uses at most this many threads. */
  public MatrixSolver withThreads(int threads) {
    checkArgument(threads > 0, "threads must be positive, but is %s", threads);
    return new MatrixSolver(matrix, threads, keepGoing);
  }

  /** See {@link PackingSolver#withListener}. */
  public MatrixSolver withListener(Predicate<PackingState> keepGoing) {
    return new MatrixSolver(matrix, threads, keepGoing);
  }

  /**
   * Solves the zero-sum game in which the column player pays the entry, to an additive ε. The
   * strategy is uniform on at most ⌈ω² ln m / 2ε²⌉ columns; the dual is the opponent's strategy.
   */
  public PackingResult<Integer> game(double epsilon) {
    return solver(false, matrix.smallest()).packGeneralized(epsilon);
  }

  /** Minimizes the largest entry of Ax, to a factor of 1 + ε. No entry may be negative. */
  public PackingResult<Integer> pack(double epsilon) {
    return solver(false, 0).pack(epsilon);
  }

  /** Maximizes the smallest entry of Ax, to a factor of 1 − ε. No entry may be negative. */
  public PackingResult<Integer> cover(double epsilon) {
    return solver(true, 0).cover(epsilon);
  }

  /**
   * Covers the rows (elements) by few columns (sets), greedily and in time linear in the entries.
   * The cover has at most 1 + bound × ln(elements) sets.
   *
   * @throws IllegalArgumentException if an entry is neither 0 nor 1, or an element is in no set
   */
  public SetCover greedySetCover() {
    SetCover.check(matrix);
    return new GreedyCover(matrix).run();
  }

  /**
   * Returns a fractional set cover whose size is at most the bound over 1 − ε.
   *
   * @throws IllegalArgumentException if an entry is neither 0 nor 1, or an element is in no set
   * @throws CancellationException if the run is stopped before every element is covered
   */
  public SetCover fractionalSetCover(double epsilon) {
    SetCover.check(matrix);
    return SetCover.fractional(matrix, cover(epsilon));
  }

  private PackingSolver<Integer> solver(boolean covering, double lowest) {
    checkArgument(
        matrix.smallest() >= lowest,
        "only a game allows negative entries, but one is %s",
        matrix.smallest());
    double width = matrix.largest() > lowest ? matrix.largest() - lowest : 1;
    return PackingSolver.of(
            new ColumnOracle(matrix, covering, threads), matrix.rows(), lowest, width)
        .withListener(keepGoing);
  }
}
