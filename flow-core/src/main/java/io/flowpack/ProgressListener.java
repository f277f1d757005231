package io.flowpack;

import io.flowpack.model.Progress;
import io.flowpack.model.Step;

/** Hears how work is going, one call at a time. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Called after each round, or whenever a search finds a better routing, on the thread that called
   * the solver.
   */
  void onProgress(Progress progress);

  /**
   * Called for every step of every kind of work. The steps that count scenarios may come from any
   * thread. Unless overridden, it passes the others on to {@link #onProgress}.
   */
  default void onStep(Step step) {
    if (step.total().isEmpty()) {
      onProgress(step.progress());
    }
  }

  /** Called with a sentence for the user, such as that the run will be very long. */
  default void onNotice(String message) {}
}
