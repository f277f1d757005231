package io.flowpack.cli.internal.terminal;

import io.flowpack.model.FlowKind;
import io.flowpack.model.Solution;

/** The exit statuses, which scripts depend on. */
public final class ExitStatus {
  public static final int SUCCESS = 0;
  public static final int REJECTED = 1;
  public static final int BAD_INPUT = 2;
  public static final int NO_ROUTING = 3;
  public static final int STOPPED_EARLY = 4;
  public static final int FAULT = 70;

  private ExitStatus() {}

  public static int of(Solution solution) {
    return switch (solution.status()) {
      case CERTIFIED -> SUCCESS;
      case INFEASIBLE -> NO_ROUTING;
      case UNKNOWN -> STOPPED_EARLY;
      case FEASIBLE ->
          (solution.problem().flow() == FlowKind.FRACTIONAL
                      && solution.problem().maxPaths() == Integer.MAX_VALUE)
                  || solution.stoppedEarly()
              ? STOPPED_EARLY
              : SUCCESS;
    };
  }
}
