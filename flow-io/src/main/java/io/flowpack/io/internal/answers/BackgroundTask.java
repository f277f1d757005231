package io.flowpack.io.internal.answers;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import io.flowpack.model.Deadline;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;

/**
 * Work that a result can do without. It has its own thread, and is given up a moment after the
 * deadline.
 */
final class BackgroundTask<T> {
  /** How often the wait looks at the deadline. */
  private static final long POLL_NANOS = 1_000_000;

  private final FutureTask<T> task;
  private final Deadline deadline;

  BackgroundTask(Deadline deadline, Callable<T> work) {
    this.deadline = deadline.withGrace();
    task = new FutureTask<>(work);
    Thread thread = new Thread(task, "flowpack-background");
    thread.setDaemon(true);
    thread.start();
  }

  /** Returns what it found, unless that came too late. */
  Optional<T> await() {
    // Waiting must leave the interrupt flag alone: the work reads it to stop.
    while (!task.isDone() && !deadline.hasPassed()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
    if (task.cancel(true)) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(Futures.getDone(task));
    } catch (ExecutionException failed) {
      Throwables.throwIfUnchecked(requireNonNull(failed.getCause()));
      throw new IllegalStateException(failed);
    }
  }
}
