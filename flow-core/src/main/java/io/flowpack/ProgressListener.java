package io.flowpack;

import io.flowpack.model.Progress;

/** Hears how a solve is going, on the thread that called the solver. */
@FunctionalInterface
public interface ProgressListener {
  /** Called after each round, or whenever a search finds a better routing. */
  void onProgress(Progress progress);

  /** Called with a sentence for the user, such as that the run will be very long. */
  default void onNotice(String message) {}
}
