package io.flowpack;

import com.google.common.base.Ascii;

/** How the tuned method gets integral or unsplittable paths. */
public enum Rounding {
  /** Rounding by the pessimistic estimator, then rerouting and local search. The best of these. */
  SEARCH,
  /** Plain randomized rounding of the fractional flow. */
  RANDOMIZED,
  /** Young's oblivious rounding, whose paths need no fractional flow. */
  OBLIVIOUS;

  /** Returns the name used on the command line and in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
