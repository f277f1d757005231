package io.flowpack;

import io.flowpack.model.Step;

/** Hears how work is going, one call at a time. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Called for every step of every kind of work: a round, a better result of a search, or a
   * scenario. The steps that count scenarios may come from any thread, and the others from the one
   * that called the solver.
   */
  void onStep(Step step);

  /** Called with a sentence for the user, such as that the run will be very long. */
  default void onNotice(String message) {}
}
