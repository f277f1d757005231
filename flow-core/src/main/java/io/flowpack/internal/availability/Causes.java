package io.flowpack.internal.availability;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The failures that are known to stop traffic from fitting, each with the downtime that is
 * attributed to it. They become the table of the failures that cost most.
 */
public final class Causes {
  /** A state is put down to a smaller one only if that has at most this many failures. */
  private static final int MOST_LOOKED_UP = 3;

  /** No smaller state within it was known to be one when it was found. */
  public static final class Cause {
    public final State state;
    public final boolean cutsOff;
    final boolean isFinal;
    public double share;

    private Cause(State state, Finding finding) {
      this.state = state;
      cutsOff = finding.outcome() == Finding.Outcome.CUT_OFF;
      isFinal = finding.isFinal();
    }
  }

  private final Map<State, Cause> byState = new LinkedHashMap<>();

  public Collection<Cause> all() {
    return byState.values();
  }

  double total() {
    return all().stream().mapToDouble(cause -> cause.share).sum();
  }

  /**
   * Puts a share of time down to a state, or to a known one within it that fails in the same way.
   */
  void add(State state, Finding finding, double share) {
    Cause own = new Cause(state, finding);
    within(state, cause -> cause.cutsOff == own.cutsOff)
            .orElseGet(() -> byState.computeIfAbsent(state, first -> own))
            .share +=
        share;
  }

  /** Returns a known state within this one that settles it. */
  Optional<Cause> settling(State state) {
    return within(state, cause -> cause.isFinal);
  }

  private Optional<Cause> within(State state, Predicate<Cause> test) {
    Optional<Cause> found = Optional.empty();
    for (int size = 0;
        found.isEmpty() && size <= Math.min(MOST_LOOKED_UP, state.down().length() - 1);
        size++) {
      found = extending(State.intact(state.period()), state.down(), size, test);
    }
    return found;
  }

  private Optional<Cause> extending(
      State part, ImmutableIntArray others, int more, Predicate<Cause> test) {
    if (more == 0) {
      return Optional.ofNullable(byState.get(part)).filter(test);
    }
    Optional<Cause> found = Optional.empty();
    for (int i = 0; found.isEmpty() && i + more <= others.length(); i++) {
      found =
          extending(
              part.with(others.get(i)), others.subArray(i + 1, others.length()), more - 1, test);
    }
    return found;
  }
}
