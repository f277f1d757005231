package io.flowpack.internal.tuned;

import io.flowpack.internal.graph.Dual;
import java.util.Optional;

/** What sets one objective apart within the loop that all objectives share. */
interface Goal {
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

  default boolean isMaximized() {
    return false;
  }
}
