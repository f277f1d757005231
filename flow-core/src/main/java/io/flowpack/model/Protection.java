package io.flowpack.model;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;

/**
 * How a demand is carried twice, on a working and a backup path that are both reserved. Under full
 * protection the two never share a circuit.
 *
 * @param against what else no single failure may hit on both: no node but the demand's own ends, or
 *     no {@linkplain LinkTraits#withRiskGroups risk group}. A shared segment always counts as a
 *     group.
 * @param partial whether a demand with no such pair is carried as disjointly as it can be. Its
 *     paths then share the circuits and nodes that all its paths cross, and as few groups as any
 *     pair.
 */
public record Protection(FailureKind against, boolean partial) implements Serializable {
  /** Refuses a null. */
  public Protection {
    requireNonNull(against);
  }

  /** Returns the protection that every demand must get in full. */
  public static Protection full(FailureKind against) {
    return new Protection(against, false);
  }
}
