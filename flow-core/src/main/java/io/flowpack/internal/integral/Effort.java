package io.flowpack.internal.integral;

import io.flowpack.internal.run.Run;

/**
 * The stopping rule of a local search. With a time limit it uses all the time. Without one it ends
 * after a number of tries with no gain, so that the same seed gives the same result.
 */
final class Effort {
  /** Tries without a gain, for each piece, after which none is likely. */
  private static final long PATIENCE_PER_PIECE = 60;

  private static final long LEAST_PATIENCE = 5_000;

  /** The most tries × links, which is some seconds' work, since a try may search the network. */
  private static final long MOST_WORK = 1_500_000_000L;

  private final Run run;
  private final long patience;
  private final long mostTries;
  private long tries;
  private long lastGain;

  Effort(Run run, Placement placement) {
    this.run = run;
    patience = LEAST_PATIENCE + PATIENCE_PER_PIECE * placement.size();
    mostTries = MOST_WORK / (placement.graph.linkCount + 1000);
  }

  /** Counts a try, and returns whether it may be made. */
  boolean spend() {
    return spend(1);
  }

  boolean spend(int count) {
    tries += count;
    return !isSpent();
  }

  boolean isSpent() {
    return run.shouldStop()
        || (!run.hasTimeLimit() && (tries > mostTries || tries - lastGain > patience));
  }

  void noteGain() {
    lastGain = tries;
  }

  long tries() {
    return tries;
  }
}
