package io.flowpack.certificate;

import com.google.common.collect.ImmutableList;

/**
 * The outcome of checking a solution.
 *
 * @param faults what is wrong, in words; empty if the solution holds
 * @param value the value recomputed from the paths, or NaN if there is none
 * @param bound a bound that the lengths prove, with all rounding against it, or NaN if there is
 *     none
 */
public record Verdict(ImmutableList<String> faults, double value, double bound) {
  /** Returns whether the solution proves all that it states. */
  public boolean holds() {
    return faults.isEmpty();
  }
}
