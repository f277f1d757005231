package io.flowpack.internal.run;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Lets a task stop with the run that handed it out. On another machine it has no run to follow, and
 * stops when its thread is interrupted.
 */
public final class RunHandle implements Serializable {
  private static final long serialVersionUID = 1;

  private final long seed;
  private final transient @Nullable Run run;

  public RunHandle(Run run) {
    this.run = run;
    seed = run.seed;
  }

  /** Returns a run for the calling thread alone. */
  public Run run(double epsilon) {
    return run != null ? run.part(epsilon, 1, 1) : Run.alone(epsilon, seed);
  }
}
