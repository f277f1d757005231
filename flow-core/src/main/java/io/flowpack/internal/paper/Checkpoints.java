package io.flowpack.internal.paper;

import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.PathTally;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Solution;
import java.util.Locale;

/** Keeps the best routing and bound of a packing run, which are worked out only now and then. */
final class Checkpoints {
  /** About ten minutes of JGraphT searches on a small network. */
  private static final double LONG_RUN = 5e7;

  private final Instance instance;
  private final Run run;
  private final long leastInterval;
  private long steps;
  private long next;
  private PathTally routing = new PathTally();
  private double value = Double.NaN;
  private Dual dual;
  private boolean finished;

  Checkpoints(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    leastInterval = 2L * instance.origins.length + instance.problem.demands().size() / 8;
    dual = new Dual(Double.NaN, new double[instance.graph.linkCount]);
  }

  static void warnIfLong(Run run, double steps) {
    if (steps > LONG_RUN) {
      run.notice(
          String.format(
              Locale.ROOT,
              "the paper's bound allows up to %.1e steps here, so this run may be very long; the"
                  + " tuned method is far faster",
              steps));
    }
  }

  /** Counts a step. A checkpoint costs a sweep, so they grow rarer as the run goes on. */
  boolean isDue() {
    boolean due = steps++ >= next || run.shouldStop();
    if (due) {
      next = steps + Math.max(leastInterval, steps / 50);
    }
    return due;
  }

  void record(PathTally newRouting, double newValue, Dual newDual) {
    int sign = instance.problem.objective().isMaximized() ? 1 : -1;
    if (Double.isNaN(value) || sign * newValue > sign * value) {
      routing = newRouting;
      value = newValue;
    }
    if (Double.isNaN(dual.bound) || sign * newDual.bound < sign * dual.bound) {
      dual = newDual;
    }
    run.report(steps, value, dual.bound);
    finished = isCertified() || run.shouldStop();
  }

  /** Ends the run with the last whole checkpoint, if it has been told to stop. */
  boolean abandon() {
    finished = run.shouldStop();
    return finished;
  }

  boolean isFinished() {
    return finished;
  }

  private boolean isCertified() {
    return run.certifies(value, dual.bound);
  }

  Solution solution() {
    if (Double.isNaN(value)) {
      return Solution.builder(instance.problem).epsilon(run.epsilon).stoppedEarly(true).build();
    }
    return instance
        .solution(routing, value, dual, run.epsilon)
        .stoppedEarly(!isCertified())
        .build();
  }
}
