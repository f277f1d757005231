package io.flowpack.cli.internal.terminal;

import io.flowpack.io.internal.questions.Claim;
import io.flowpack.model.Status;

/** The exit statuses, which scripts depend on. */
public final class ExitStatus {
  public static final int SUCCESS = 0;
  public static final int REJECTED = 1;
  public static final int BAD_INPUT = 2;
  public static final int NO_ROUTING = 3;
  public static final int STOPPED_EARLY = 4;
  public static final int FAULT = 70;

  private ExitStatus() {}

  public static int of(Claim claim) {
    return claim.status() == Status.INFEASIBLE
        ? NO_ROUTING
        : claim.stoppedEarly() ? STOPPED_EARLY : SUCCESS;
  }
}
