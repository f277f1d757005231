package io.flowpack.internal.scenarios;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.BitSet;

/**
 * All that a solver needs to know of one scenario. It must not work out one of these from another:
 * a link may be down with no failure.
 *
 * @param period whose demands are sent
 * @param down the links that carry nothing, which must not be changed
 * @param underFailure whether only the protected demands count, under the target for failures
 */
public record Conditions(int period, BitSet down, boolean underFailure) {
  /** Returns these weights, made infinite for the links that are down. */
  public double[] weights(double[] weight) {
    double[] left = weight.clone();
    down.stream().forEach(link -> left[link] = POSITIVE_INFINITY);
    return left;
  }
}
