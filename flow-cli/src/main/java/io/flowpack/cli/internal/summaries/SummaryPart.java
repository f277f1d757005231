package io.flowpack.cli.internal.summaries;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.flowpack.Options;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * A part of a summary that is worked out on a thread of its own, and left out if it would run past
 * the time limit.
 */
final class SummaryPart<T> {
  /** Enough for a network of usual size, even if a search has used all the time. */
  private static final Duration GRACE = Duration.ofMillis(500);

  private final FutureTask<T> task;
  private final Thread thread;
  private final long startNanos = System.nanoTime();
  private final long allowedNanos;

  /** Starts the work. The options hold the time that is left. */
  SummaryPart(Options options, Callable<T> work) {
    allowedNanos =
        options
            .timeLimit()
            .map(left -> TimeUnit.NANOSECONDS.convert(left.plus(GRACE)))
            .orElse(Long.MAX_VALUE);
    task = new FutureTask<>(work);
    thread = new Thread(task, "flowpack-summary");
    thread.setDaemon(true);
    thread.start();
  }

  /** Waits for it; after a signal, only a moment longer. */
  Optional<T> await() {
    try {
      try {
        return Optional.of(
            task.get(allowedNanos - (System.nanoTime() - startNanos), TimeUnit.NANOSECONDS));
      } catch (InterruptedException signal) {
        thread.interrupt();
        Thread.currentThread().interrupt();
        return Optional.ofNullable(Uninterruptibles.getUninterruptibly(task, GRACE));
      }
    } catch (TimeoutException late) {
      thread.interrupt();
      return Optional.empty();
    } catch (ExecutionException failed) {
      Throwables.throwIfUnchecked(requireNonNull(failed.getCause()));
      throw new IllegalStateException(failed);
    }
  }
}
