package io.flowpack.model;

import java.util.OptionalLong;

/**
 * How far any piece of work has got.
 *
 * @param phase what is being done
 * @param progress the count and the time so far, with the value and the bound if the phase has them
 * @param total the count at which the phase ends; none for a search, which ends at its gap
 */
public record Step(Phase phase, Progress progress, OptionalLong total) {
  /** The kinds of work. Later releases may add more. */
  public enum Phase {
    /** Rounds of one solve. */
    SOLVING,

    /** Scenarios of a sweep. */
    SWEEPING,

    /** Passes and branches of the search for a plan. */
    PLANNING,

    /** Rounds of the search for weights and waypoints. */
    TUNING,

    /** Scenarios in which a result is checked. */
    CHECKING
  }
}
