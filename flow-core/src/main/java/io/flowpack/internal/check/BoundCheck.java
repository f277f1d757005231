package io.flowpack.internal.check;

import io.flowpack.model.Solution;

/** Recomputes what the dual part of a solution proves. */
public interface BoundCheck {
  static BoundCheck of(Solution solution, Faults faults) {
    if (solution.problem().objective().sharesFairly()) {
      return new LevelCheck(solution, faults);
    }
    return solution.problem().network().forcesFlow()
        ? new PotentialCheck(solution, faults)
        : new LengthCheck(solution, faults);
  }

  /** Checks each number on its own, and returns whether all are allowed. */
  boolean isWellFormed();

  /** Returns a bound that is proved, and notes a fault if the stated one is another. */
  double bound();

  void checkInfeasibility();

  /** Whether a stated bound for whole paths follows from the proved one, or from the demands. */
  boolean provesIntegralBound(double stated, double bound);
}
