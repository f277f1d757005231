package io.flowpack.internal.run;

import com.google.common.base.Throwables;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Runs independent tasks on several threads, of which the caller is one. */
public final class Workers {
  /** Rounds follow each other within microseconds, sooner than a parked thread wakes. */
  private static final long SPIN_NANOS = 200_000;

  private static final long LEAST_PARALLEL_WORK = 20_000;

  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "flowpack-worker");
            thread.setDaemon(true);
            return thread;
          });

  private Workers() {}

  /** One of the numbered tasks. No two tasks with the same worker number run at once. */
  @FunctionalInterface
  public interface Task {
    void run(int worker, int index);
  }

  /**
   * Returns the threads that pay for this many visits to arcs: less is over before a second has
   * started.
   */
  public static int worthUsing(int threads, long arcVisits) {
    return arcVisits < LEAST_PARALLEL_WORK ? 1 : threads;
  }

  /** Runs tasks 0 to count − 1 and waits for them. The first failure is rethrown. */
  public static void forEach(int threads, int count, Task task) {
    Batch batch = new Batch(count, task);
    for (int worker = 1; worker < Math.min(threads, count); worker++) {
      int number = worker;
      POOL.execute(() -> batch.work(number));
    }
    batch.work(0);
    batch.await();
  }

  private static final class Batch {
    private final int count;
    private final Task task;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;
    private volatile @Nullable Throwable failure;

    Batch(int count, Task task) {
      this.count = count;
      this.task = task;
      unfinished = new AtomicInteger(count);
    }

    void work(int worker) {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (failure == null) {
            task.run(worker, index);
          }
        } catch (RuntimeException | Error thrown) {
          failure = thrown;
        } finally {
          unfinished.decrementAndGet();
        }
      }
    }

    void await() {
      long start = System.nanoTime();
      while (unfinished.get() > 0 && System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      }
      // Waiting must leave the interrupt flag alone: the other workers read it to stop.
      while (unfinished.get() > 0) {
        LockSupport.parkNanos(SPIN_NANOS);
      }
      Throwable thrown = failure;
      if (thrown != null) {
        Throwables.throwIfUnchecked(thrown);
      }
    }
  }
}
