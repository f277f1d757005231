package io.flowpack.packing;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A cover of elements by sets, with element weights that bound the size of any cover. See {@link
 * MatrixSolver#greedySetCover} and {@link MatrixSolver#fractionalSetCover}.
 */
public final class SetCover {
  private final ImmutableDoubleArray primal;
  private final ImmutableDoubleArray dual;
  private final double averageDualValue;
  private final long iterations;
  private final long iterationBound;

  SetCover(
      DoubleStream primal,
      DoubleStream dual,
      double averageDualValue,
      long iterations,
      long iterationBound) {
    this.primal = ImmutableDoubleArray.copyOf(primal);
    this.dual = ImmutableDoubleArray.copyOf(dual);
    this.averageDualValue = averageDualValue;
    this.iterations = iterations;
    this.iterationBound = iterationBound;
  }

  /** Scales a solution of the covering problem, so that each element is covered once. */
  static SetCover fractional(Matrix sets, PackingResult<Integer> cover) {
    if (cover.value() == 0) {
      throw new CancellationException("stopped before every element was covered");
    }
    return new SetCover(
        IntStream.range(0, sets.columns()).mapToDouble(set -> cover.share(set) / cover.value()),
        cover.dual().stream().map(weight -> weight / cover.bound()),
        1 / cover.averageDualValue(),
        cover.iterations(),
        cover.iterationBound());
  }

  static void check(Matrix sets) {
    for (RowValues set : sets.columns) {
      for (int i = 0; i < set.size(); i++) {
        if (set.value(i) != 0 && set.value(i) != 1) {
          throw new IllegalArgumentException(
              "set cover needs entries of 0 or 1, but one is " + set.value(i));
        }
      }
    }
    ImmutableIntArray uncoverable = sets.emptyRows();
    checkArgument(uncoverable.isEmpty(), "the elements %s are in no set", uncoverable);
  }

  /** Returns each set's weight in the cover; 0 or 1 for a greedy cover. */
  public ImmutableDoubleArray primal() {
    return primal;
  }

  /** Returns each element's weight. Within any one set they add up to at most 1. */
  public ImmutableDoubleArray dual() {
    return dual;
  }

  /** Returns the size of the cover: the sum of {@link #primal}. */
  public double value() {
    return primal.stream().sum();
  }

  /** Returns a size that no cover, even a fractional one, can beat: the sum of {@link #dual}. */
  public double bound() {
    return dual.stream().sum();
  }

  /** Returns the harmonic mean of the bounds that the iterations proved. */
  public double averageDualValue() {
    return averageDualValue;
  }

  /** Returns the number of sets chosen, with repeats. */
  public long iterations() {
    return iterations;
  }

  /** Returns the paper's bound on the iterations. */
  public long iterationBound() {
    return iterationBound;
  }
}
