package io.flowpack.model;

import static java.util.stream.Collectors.joining;

import com.google.common.primitives.ImmutableIntArray;

/** Thrown when a demand that must be routed has no path. */
public final class UnroutableDemandException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private static final int MOST_NAMED = 3;

  private final ImmutableIntArray demands;
  private final boolean lacksOnlyBackups;

  /** Names the first few of {@code demands}, which are indices into the problem's demands. */
  public UnroutableDemandException(Problem problem, ImmutableIntArray demands) {
    this(problem, demands, "");
  }

  /** The same, with the reason why the first has no path, or an empty one. */
  public UnroutableDemandException(Problem problem, ImmutableIntArray demands, String reason) {
    this(problem, demands, reason, false);
  }

  private UnroutableDemandException(
      Problem problem, ImmutableIntArray demands, String reason, boolean lacksOnlyBackups) {
    super(
        describe(problem, demands, lacksOnlyBackups ? "disjoint pair of paths" : "path")
            + (reason.isEmpty() ? "" : " (" + reason + ")"));
    this.demands = demands;
    this.lacksOnlyBackups = lacksOnlyBackups;
  }

  /** The same for demands that have a path, but no pair of them that gives their protection. */
  public static UnroutableDemandException withoutBackups(
      Problem problem, ImmutableIntArray demands, String reason) {
    return new UnroutableDemandException(problem, demands, reason, true);
  }

  /**
   * Returns whether the demands could be carried under {@linkplain Protection#partial partial}
   * protection.
   */
  public boolean lacksOnlyBackups() {
    return lacksOnlyBackups;
  }

  private static String describe(Problem problem, ImmutableIntArray demands, String lacking) {
    String named =
        demands.stream()
            .limit(MOST_NAMED)
            .mapToObj(k -> problem.describe(problem.demands().get(k)))
            .collect(joining(", "));
    if (demands.length() == 1) {
      return "the demand " + named + " has no " + lacking;
    }
    return demands.length()
        + " demands have no "
        + lacking
        + ": "
        + named
        + (demands.length() > MOST_NAMED ? ", and more" : "");
  }

  /** Returns the indices of all demands with no path. */
  public ImmutableIntArray demands() {
    return demands;
  }
}
