package io.flowpack.internal.availability;

import java.io.Serializable;
import java.util.BitSet;

/**
 * What one state does to the traffic.
 *
 * @param used the components on which that depends. Where it would be no better whatever else
 *     failed, there are none.
 * @param work about how many links were visited to find it out: a clock that repeats exactly
 */
record Finding(Outcome outcome, BitSet used, long work) implements Serializable {
  enum Outcome {
    FITS,
    CUT_OFF,
    OVERLOADED,
    /** The peak is so near 100% that neither a routing nor lengths were found to decide it. */
    UNDECIDED
  }

  boolean isDown() {
    return outcome == Outcome.CUT_OFF || outcome == Outcome.OVERLOADED;
  }

  /** Whether the traffic does not fit in any state that contains this one. */
  boolean isFinal() {
    return isDown() && used.isEmpty();
  }
}
