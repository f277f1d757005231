package io.flowpack.packing;

/**
 * Optimizes a weighted sum of the rows over a convex set P, which is all that the solver knows of
 * P.
 *
 * <pre>{@code
 * // P is the set of mixtures of two points, whose rows are (1, 0) and (0, 1).
 * Oracle<String> lighter = weights ->
 *     weights.get(0) <= weights.get(1)
 *         ? Answer.best("left", RowValues.dense(1, 0))
 *         : Answer.best("right", RowValues.dense(0, 1));
 * }</pre>
 *
 * @param <P> the type of a point; equal points are counted together
 */
@FunctionalInterface
public interface Oracle<P> {
  /**
   * Returns the point x that minimizes Σ weights(j)·f_j(x) for packing, or maximizes it for
   * covering. The weights are valid during this call only.
   */
  Answer<P> query(Weights weights);
}
