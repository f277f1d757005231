package io.flowpack.internal.run;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Threads that spin for a moment after each job. Rounds follow each other within microseconds,
 * sooner than a parked thread wakes.
 */
final class Helpers {
  private static final long SPIN_NANOS = 500_000;

  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "flowpack-worker");
            thread.setDaemon(true);
            return thread;
          });

  /** The spinning threads to which no job has been promised. */
  private static final AtomicInteger IDLE = new AtomicInteger();

  private static final Queue<Runnable> PROMISED = new ConcurrentLinkedQueue<>();

  private Helpers() {}

  /** Runs a job, which must not throw, on another thread. */
  static void start(Runnable job) {
    if (takeOneIdle()) {
      PROMISED.add(job);
    } else {
      POOL.execute(
          () -> {
            for (Runnable next = job; next != null; next = awaitJob()) {
              next.run();
            }
          });
    }
  }

  private static boolean takeOneIdle() {
    return IDLE.getAndUpdate(idle -> Math.max(0, idle - 1)) > 0;
  }

  private static @Nullable Runnable awaitJob() {
    IDLE.incrementAndGet();
    long start = System.nanoTime();
    Runnable job = PROMISED.poll();
    while (job == null && (System.nanoTime() - start < SPIN_NANOS || !takeOneIdle())) {
      Thread.onSpinWait();
      job = PROMISED.poll();
    }
    return job;
  }
}
