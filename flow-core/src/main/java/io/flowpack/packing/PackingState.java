package io.flowpack.packing;

/** Where a run stands: the average x̄ of the points so far, and what the weights have proved. */
public interface PackingState {
  /** Returns the number of points taken, with repeats: the paper's |S|. */
  long iterations();

  /** Returns the worst row of x̄: the largest for packing, the smallest for covering. */
  double value();

  /** Returns the best bound on the optimum, with the oracle's declared error allowed for. */
  double bound();

  /** Returns the average of the bounds that the iterations proved: the paper's v̄. */
  double averageDualValue();
}
