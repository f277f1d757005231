package io.flowpack.model;

/**
 * The best value and bound at one moment of a solve. Either is NaN until there is one.
 *
 * @param iteration the rounds or steps so far
 * @param seconds the time since the solve began
 * @param value the value of the best routing
 * @param bound the best bound
 */
public record Progress(long iteration, double seconds, double value, double bound) {
  /** Returns the gap, as {@link Solution#gap(double, double)} defines it. */
  public double gap() {
    return Solution.gap(value, bound);
  }
}
