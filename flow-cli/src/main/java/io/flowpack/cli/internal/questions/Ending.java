package io.flowpack.cli.internal.questions;

import io.flowpack.model.FlowKind;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;

/** How the work on a question ended. */
public enum Ending {
  /** With what was asked. A search that ends with a wide gap has that too. */
  DONE,
  /** With the best result so far. */
  STOPPED_EARLY,
  /** Before there was any routing or proof. */
  EMPTY,
  /** With a proof that no routing exists. */
  IMPOSSIBLE;

  public static Ending doneIf(boolean done) {
    return done ? DONE : STOPPED_EARLY;
  }

  static Ending of(Status status, boolean stoppedEarly) {
    return status == Status.INFEASIBLE
        ? IMPOSSIBLE
        : status == Status.UNKNOWN ? EMPTY : doneIf(!stoppedEarly);
  }

  static Ending of(Solution solution) {
    Problem problem = solution.problem();
    boolean isSearch =
        problem.flow() != FlowKind.FRACTIONAL || problem.maxPaths() < Integer.MAX_VALUE;
    return of(
        solution.status(),
        solution.status() == Status.FEASIBLE && (!isSearch || solution.stoppedEarly()));
  }
}
