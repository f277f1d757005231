package io.flowpack.internal.run;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import io.flowpack.model.Progress;
import io.flowpack.model.Solution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The settings, clock and progress record of one solve. Its caller's interruption stops it. */
public final class Run {
  private static final int MOST_HISTORY = 400;

  /** Rounding off may take this long after a stop, and this share of the time so far. */
  private static final double GRACE_SECONDS = 0.2;

  private static final double GRACE_SHARE = 0.02;

  public final double epsilon;
  public final long seed;
  public final int threads;

  private final Thread caller;
  private final long startNanos;
  private final double limitSeconds;
  private Consumer<Progress> onProgress;
  private final Consumer<String> onNotice;
  private final List<Progress> history = new ArrayList<>();
  private long reports;
  private long historyStride = 1;

  /** Starts the clock, for a solve that the current thread waits for. */
  public Run(
      double epsilon,
      long seed,
      int threads,
      Optional<Duration> timeLimit,
      Consumer<Progress> onProgress,
      Consumer<String> onNotice) {
    this.epsilon = epsilon;
    this.seed = seed;
    this.threads = threads;
    this.onProgress = onProgress;
    this.onNotice = onNotice;
    caller = Thread.currentThread();
    startNanos = System.nanoTime();
    limitSeconds =
        timeLimit
            .map(limit -> limit.toSeconds() + limit.toNanosPart() * 1e-9)
            .orElse(POSITIVE_INFINITY);
  }

  private Run(Run whole, double epsilon, int threads, double limitSeconds) {
    this.epsilon = epsilon;
    this.threads = threads;
    this.limitSeconds = limitSeconds;
    seed = whole.seed;
    caller = whole.caller;
    startNanos = whole.startNanos;
    onProgress = progress -> {};
    onNotice = whole.onNotice;
  }

  /** Returns a silent part of this run, which may use a share of the time that is left. */
  public Run part(double epsilon, int threads, double timeShare) {
    double now = seconds();
    return new Run(this, epsilon, threads, now + timeShare * (limitSeconds - now));
  }

  /** Returns a silent run that ends this much sooner. */
  public Run leaving(double seconds) {
    return new Run(this, epsilon, threads, limitSeconds - seconds);
  }

  /** Returns a run that reports to this one, and may use a share of the time that is left. */
  public Run first(double timeShare) {
    Run part = part(epsilon, threads, timeShare);
    part.onProgress = progress -> report(progress.iteration(), progress.value(), progress.bound());
    return part;
  }

  public double seconds() {
    return (System.nanoTime() - startNanos) * 1e-9;
  }

  public boolean hasTimeLimit() {
    return limitSeconds < POSITIVE_INFINITY;
  }

  /** Returns what is left of the limit, which is at least a nanosecond. */
  public Optional<Duration> timeLeft() {
    return hasTimeLimit()
        ? Optional.of(
            Duration.ofNanos((long) Math.max(1, Math.ceil((limitSeconds - seconds()) * 1e9))))
        : Optional.empty();
  }

  public boolean isInterrupted() {
    return caller.isInterrupted();
  }

  public boolean shouldStop() {
    return isInterrupted() || (hasTimeLimit() && seconds() >= limitSeconds);
  }

  /** Leaves a hair of room, so that the gap still holds when a checker rounds differently. */
  public boolean certifies(double value, double bound) {
    return Solution.gap(value, bound) <= epsilon * (1 - 1e-6);
  }

  public void notice(String message) {
    onNotice.accept(message);
  }

  public void report(long iteration, double value, double bound) {
    Progress progress = new Progress(iteration, seconds(), value, bound);
    // The last entry is always the latest report; it stays only if it falls on the stride.
    if (reports > 0 && (reports - 1) % historyStride != 0) {
      history.remove(history.size() - 1);
    }
    reports++;
    if (history.size() >= MOST_HISTORY) {
      thinHistory();
    }
    history.add(progress);
    onProgress.accept(progress);
  }

  private void thinHistory() {
    int kept = 0;
    for (int i = 0; i < history.size(); i += 2) {
      history.set(kept++, history.get(i));
    }
    history.subList(kept, history.size()).clear();
    historyStride *= 2;
  }

  public ImmutableList<Progress> history() {
    return ImmutableList.copyOf(history);
  }

  /** Returns a silent run on the calling thread, which only an interruption stops. */
  public static Run alone(double epsilon, long seed) {
    return new Run(epsilon, seed, 1, Optional.empty(), progress -> {}, notice -> {});
  }

  /**
   * Returns a test for work that rounds off a result, such as measuring its bound. It holds a
   * moment after this run has stopped, and is safe to share between threads.
   */
  public BooleanSupplier pastGrace() {
    Supplier<Double> end =
        Suppliers.memoize(
            () -> GRACE_SECONDS + (1 + GRACE_SHARE) * Math.min(seconds(), limitSeconds));
    return () -> shouldStop() && seconds() >= end.get();
  }

  /**
   * Throws a {@link CancellationException} if it is time to stop, for work that has no partial
   * result.
   */
  public void checkGoing(String unfinished) {
    if (shouldStop()) {
      throw new CancellationException("stopped before " + unfinished);
    }
  }
}
