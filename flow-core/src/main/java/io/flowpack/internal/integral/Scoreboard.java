package io.flowpack.internal.integral;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.run.Run;

/**
 * Keeps the best placement that a local search has seen, reports progress, and ends the search when
 * that is within the gap of the bound.
 */
final class Scoreboard {
  final Effort effort;

  private final Placement placement;
  private final Run run;
  private final double bound;
  private final boolean maximized;
  private double best;

  Scoreboard(Placement placement, double bound, Run run) {
    this.placement = placement;
    this.bound = bound;
    this.run = run;
    maximized = placement.instance.problem.objective().isMaximized();
    best = maximized ? NEGATIVE_INFINITY : POSITIVE_INFINITY;
    effort = new Effort(run, placement);
  }

  /** Saves the placement if its value is the best so far, and says whether it was. */
  boolean offer(double value) {
    // Loads drift by rounding as pieces move, which must not pass for a gain.
    boolean better = maximized ? value > best * (1 + 1e-12) : value < best * (1 - 1e-12);
    if (better) {
      best = value;
      placement.save();
      effort.noteGain();
      run.report(effort.tries(), value, bound);
    }
    return better;
  }

  double best() {
    return best;
  }

  double bound() {
    return bound;
  }

  boolean isDone() {
    return run.certifies(best, bound) || effort.isSpent();
  }

  int threads() {
    return run.threads;
  }
}
