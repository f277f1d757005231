package io.flowpack.internal.integral;

import io.flowpack.model.PathFlow;
import java.util.List;

/**
 * An indivisible part of a demand: all of it for unsplittable flow, some whole units for integral.
 *
 * @param demand the demand's index
 * @param amount the size of the piece
 * @param options paths from the fractional flow, each with the probability that rounding takes it
 */
record Piece(int demand, double amount, List<PathFlow> options) {
  /** The chance that the fractional flow carries this piece at all. */
  double admittedShare() {
    return options.stream().mapToDouble(PathFlow::flow).sum();
  }
}
