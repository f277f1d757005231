package io.flowpack.packing;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.ImmutableDoubleArray;

/**
 * A primal solution, as a multiset of the oracle's points, and the dual vector that bounds it.
 *
 * @param <P> the type of a point
 */
public final class PackingResult<P> implements PackingState {
  private final ImmutableMap<P, Long> points;
  private final ImmutableDoubleArray rowTotals;
  private final ImmutableDoubleArray dual;
  private final long iterations;
  private final double value;
  private final double bound;
  private final double averageDualValue;
  private final long iterationBound;
  private final boolean finished;

  PackingResult(WeightLoop<P> loop, long iterationBound, boolean finished) {
    points = loop.points();
    rowTotals = loop.rowTotals();
    dual = loop.dual();
    iterations = loop.iterations();
    value = loop.value();
    bound = loop.bound();
    averageDualValue = loop.averageDualValue();
    this.iterationBound = iterationBound;
    this.finished = finished;
  }

  /** Returns how often each point was taken, in order of first use. x̄ is their average. */
  public ImmutableMap<P, Long> points() {
    return points;
  }

  /** Returns a point's share of x̄. */
  public double share(P point) {
    return iterations == 0
        ? 0
        : requireNonNull(points.getOrDefault(point, 0L)) / (double) iterations;
  }

  /** Returns each row summed over all points taken: what integer packing and covering constrain. */
  public ImmutableDoubleArray rowTotals() {
    return rowTotals;
  }

  /** Returns the weights, adding up to 1, that prove {@link #bound}. */
  public ImmutableDoubleArray dual() {
    return dual;
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public double bound() {
    return bound;
  }

  @Override
  public double averageDualValue() {
    return averageDualValue;
  }

  /**
   * Returns the paper's bound on the iterations. Where that depends on the optimum, the proved
   * lower limit stands in for it; {@link Long#MAX_VALUE} if that is zero.
   */
  public long iterationBound() {
    return iterationBound;
  }

  /** Returns whether the algorithm's own stopping rule ended the run. */
  public boolean finished() {
    return finished;
  }
}
