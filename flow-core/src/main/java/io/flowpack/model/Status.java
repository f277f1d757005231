package io.flowpack.model;

import com.google.common.base.Ascii;

/** What a solution proves. */
public enum Status {
  /** The routing is valid, and the gap to the bound is at most epsilon. */
  CERTIFIED,
  /** The routing and the bound are valid, and the gap is wider than epsilon. */
  FEASIBLE,
  /** No routing exists: under the lengths, Σ demand·distance exceeds Σ length·capacity. */
  INFEASIBLE,
  /** The solver stopped before it had a valid routing. */
  UNKNOWN;

  /** Returns whether a solution with this status holds a valid routing. */
  public boolean hasRouting() {
    return this == CERTIFIED || this == FEASIBLE;
  }

  /** Returns the name used in files. */
  @Override
  public String toString() {
    return Ascii.toLowerCase(name());
  }
}
