package io.flowpack.internal.tuned.loop;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Optional;

/** What sets one objective apart within the loop that all objectives share. */
public interface Goal {
  /** Returns the lengths that the loop works with. */
  LinkLengths lengths();

  /** Returns the lengths under which flow gets its first paths. */
  double[] startingLengths();

  /** Returns a valid routing made from settled flows, if it can make one. */
  Optional<Primal> primal(Flows flows);

  /** Returns what the lengths prove, given that every origin has just been priced under them. */
  Dual dual(Flows flows);

  /** Returns the bound that needs no further search, or NaN with lengths of zero. */
  Dual trivialDual(Flows flows);

  /** Returns how far the current loads and lengths are from optimal, but for their imbalance. */
  Appraisal appraise();

  /** Returns the sharpness that a cold start begins with. */
  default double firstSharpness() {
    return Tuning.FIRST_SHARPNESS;
  }

  /** Takes earlier lengths as multipliers, as if they had left this gap, unless all are zero. */
  default void startFrom(double[] length, double gap, ArcGraph graph) {
    double volume = graph.volume(length);
    if (volume > 0) {
      lengths().adopt(length, gap, volume);
    }
  }

  /** Whether a cold start should split flow evenly where shortest paths tie. */
  default boolean prefersEvenSplit() {
    return false;
  }

  /** Hears that the flows come from an earlier solution, and not from the starting lengths. */
  default void startsWarm() {}

  /**
   * Where the demands might not fit at all, runs the descent until that is settled.
   *
   * @return lengths that prove that they do not
   */
  default Optional<Dual> disproveFit(Descent descent, Run run, Runnable afterRound) {
    return Optional.empty();
  }

  /** Takes a routing within capacity, valued by its peak, for hard limits to blend with. */
  default void anchorAt(Primal routing) {}

  default boolean isMaximized() {
    return false;
  }
}
