package io.flowpack;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.flowpack.cluster.Cluster;
import io.flowpack.model.Deadline;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** How to solve. Immutable: start from {@link #defaults} and change what you need. */
public final class Options {
  /** Below this, the rounding of doubles is as large as the gap. */
  private static final double LEAST_EPSILON = 1e-9;

  private double epsilon = 0.01;
  private Method method = Method.TUNED;
  private Rounding rounding = Rounding.SEARCH;
  private Optional<Duration> timeLimit = Optional.empty();
  private Optional<Deadline> deadline = Optional.empty();
  private int threads = Runtime.getRuntime().availableProcessors();
  private long seed = 1;
  private PathChoice paths = PathChoice.SHORT;
  private ProgressListener listener = step -> {};

  private Optional<Cluster> cluster = Optional.empty();

  private Options() {}

  /**
   * Returns the tuned method at a gap of 0.01, on all processors, with seed 1 and no time limit.
   */
  public static Options defaults() {
    return new Options();
  }

  private Options with(Consumer<Options> change) {
    Options copy = new Options();
    copy.epsilon = epsilon;
    copy.method = method;
    copy.rounding = rounding;
    copy.timeLimit = timeLimit;
    copy.deadline = deadline;
    copy.threads = threads;
    copy.seed = seed;
    copy.paths = paths;
    copy.listener = listener;
    copy.cluster = cluster;
    change.accept(copy);
    return copy;
  }

  /** Sets the gap to certify, which must be at least 1e-9. */
  public Options withEpsilon(double epsilon) {
    checkArgument(
        epsilon >= LEAST_EPSILON && Double.isFinite(epsilon),
        "epsilon must be finite and at least 1e-9, but is %s",
        epsilon);
    return with(copy -> copy.epsilon = epsilon);
  }

  /** Sets the algorithm. */
  public Options withMethod(Method method) {
    return with(copy -> copy.method = requireNonNull(method));
  }

  /** Sets how integral and unsplittable paths are found. */
  public Options withRounding(Rounding rounding) {
    return with(copy -> copy.rounding = requireNonNull(rounding));
  }

  /**
   * Sets a time, counted anew for each call, after which the best result so far is returned. Its
   * bound may take one more sweep of shortest paths. An integral search uses all of the time,
   * unless it meets its bound.
   */
  public Options withTimeLimit(Duration timeLimit) {
    checkArgument(
        !timeLimit.isNegative() && !timeLimit.isZero(),
        "the time limit must be positive, but is %s",
        timeLimit);
    return with(copy -> copy.timeLimit = Optional.of(timeLimit));
  }

  /**
   * Sets a deadline for all calls with these options together, by which any thread can also cancel
   * them. It acts as a time limit does.
   */
  public Options withDeadline(Deadline deadline) {
    return with(copy -> copy.deadline = Optional.of(deadline));
  }

  /**
   * Returns the deadline of a call that starts now: the one that was set, or the time limit if that
   * is sooner.
   */
  public Deadline deadline() {
    Deadline set = deadline.orElseGet(Deadline::none);
    return timeLimit.map(set::within).orElse(set);
  }

  /** Sets the most threads to use. The result does not depend on it. */
  public Options withThreads(int threads) {
    checkArgument(threads > 0, "threads must be positive, but is %s", threads);
    return with(copy -> copy.threads = threads);
  }

  /**
   * Sets whether paths are shortened once the value is certified. Sweeps and plans never do that.
   */
  public Options withPaths(PathChoice paths) {
    return with(copy -> copy.paths = requireNonNull(paths));
  }

  /** Returns whether paths are shortened. */
  public PathChoice paths() {
    return paths;
  }

  /** Sets the seed of all random choices. */
  public Options withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  /** Sets who hears of progress. */
  public Options withListener(ProgressListener listener) {
    return with(copy -> copy.listener = requireNonNull(listener));
  }

  /**
   * Sets where sweeps and plans solve their scenarios, in place of this machine's threads. The
   * caller closes it.
   */
  public Options withCluster(Cluster cluster) {
    return with(copy -> copy.cluster = Optional.of(cluster));
  }

  /** Returns the cluster, if there is one. */
  public Optional<Cluster> cluster() {
    return cluster;
  }

  /** Returns the gap to certify. */
  public double epsilon() {
    return epsilon;
  }

  /** Returns the algorithm. */
  public Method method() {
    return method;
  }

  /** Returns how integral and unsplittable paths are found. */
  public Rounding rounding() {
    return rounding;
  }

  /** Returns the most threads to use. */
  public int threads() {
    return threads;
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns who hears of progress. */
  public ProgressListener listener() {
    return listener;
  }
}
