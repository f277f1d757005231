package io.flowpack.model;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * When to stop: at a fixed moment, or as soon as someone cancels. Unlike a time limit, which starts
 * anew with each call, one deadline spans any number of calls. Safe to share between threads.
 *
 * <pre>{@code
 * Deadline deadline = Deadline.after(Duration.ofSeconds(10));
 * stopButton.onClick(deadline::cancel);
 * Plan plan = Plan.cheapest(study, catalog, Options.defaults().withDeadline(deadline));
 * }</pre>
 */
public final class Deadline {
  /** Enough to round off a result of usual size; a long run also gets a share of its time. */
  private static final double GRACE_SECONDS = 0.4;

  private static final double GRACE_SHARE = 0.02;

  private final long startNanos;
  private final double endSeconds;
  private final BooleanSupplier cancelledElsewhere;
  private volatile boolean cancelled;

  private Deadline(long startNanos, double endSeconds, BooleanSupplier cancelledElsewhere) {
    this.startNanos = startNanos;
    this.endSeconds = endSeconds;
    this.cancelledElsewhere = cancelledElsewhere;
  }

  /** Returns a new deadline that passes only if it is cancelled. */
  public static Deadline none() {
    return new Deadline(System.nanoTime(), POSITIVE_INFINITY, () -> false);
  }

  /** Returns a new deadline this long from now. */
  public static Deadline after(Duration time) {
    return none().within(time);
  }

  /** Returns a deadline that passes with this one, or this long from now if that is sooner. */
  public Deadline within(Duration time) {
    double end = seconds() + time.toSeconds() + time.toNanosPart() * 1e-9;
    return new Deadline(startNanos, Math.min(endSeconds, end), this::isCancelled);
  }

  /** Returns a deadline that passes with this one, and is also cancelled while the test holds. */
  public Deadline cancelledWhen(BooleanSupplier test) {
    return new Deadline(startNanos, endSeconds, () -> isCancelled() || test.getAsBoolean());
  }

  /**
   * Returns a deadline for work that rounds off a result, such as measuring its bound. It passes a
   * moment after this one, or a moment from now if this one has passed.
   */
  public Deadline withGrace() {
    Supplier<Double> endIfCancelled = Suppliers.memoize(() -> graceAfter(seconds()));
    return new Deadline(
        startNanos,
        graceAfter(Math.max(endSeconds, seconds())),
        () -> isCancelled() && seconds() >= endIfCancelled.get());
  }

  private static double graceAfter(double seconds) {
    return GRACE_SECONDS + (1 + GRACE_SHARE) * seconds;
  }

  /** Makes this deadline pass now, and with it those that were derived from it. */
  public void cancel() {
    cancelled = true;
  }

  /** Returns whether it was cancelled. */
  public boolean isCancelled() {
    return cancelled || cancelledElsewhere.getAsBoolean();
  }

  /** Returns whether it is time to stop, for either reason. */
  public boolean hasPassed() {
    return isCancelled() || (endSeconds < POSITIVE_INFINITY && seconds() >= endSeconds);
  }

  /** Returns the time until its moment, which is never negative; nothing if it has none. */
  public Optional<Duration> timeLeft() {
    return endSeconds < POSITIVE_INFINITY
        ? Optional.of(Duration.ofNanos((long) Math.max(0, (endSeconds - seconds()) * 1e9)))
        : Optional.empty();
  }

  private double seconds() {
    return (System.nanoTime() - startNanos) * 1e-9;
  }
}
