package io.flowpack.internal.integral;

import io.flowpack.internal.run.Workers;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Runs a {@link Repacker} on each thread, and then applies their exchanges in a fixed order, so
 * that the number of threads does not change the result.
 */
final class Repacking {
  private static final int ATTEMPTS = 3;

  /** So few links are done with before another thread has started. */
  private static final int LEAST_LINKS_PER_THREAD = 4;

  private final Placement placement;
  private final Penalty penalty;
  private final Repacker[] repackers;

  Repacking(Placement placement, Penalty penalty, int threads) {
    this.placement = placement;
    this.penalty = penalty;
    repackers = new Repacker[threads];
  }

  /** Tries to relieve each of these overloaded links. */
  void sweep(int[] links, Effort effort, SplittableRandom random) {
    long[] seeds = random.longs(links.length).toArray();
    Exchange[] found = new Exchange[links.length];
    boolean[] isUpToDate = new boolean[repackers.length];
    Workers.forEach(
        Math.min(repackers.length, links.length / LEAST_LINKS_PER_THREAD),
        effort.spend(links.length) ? links.length : 0,
        (worker, i) -> {
          if (!isUpToDate[worker]) {
            catchUp(worker);
            isUpToDate[worker] = true;
          }
          SplittableRandom own = new SplittableRandom(seeds[i]);
          for (int tried = 0; tried < ATTEMPTS && found[i] == null && !effort.isSpent(); tried++) {
            repackers[worker].relieve(links[i], own).ifPresent(exchange -> found[i] = exchange);
          }
        });
    Arrays.stream(found)
        .filter(Objects::nonNull)
        .forEach(exchange -> exchange.makeIfItPays(placement, penalty));
  }

  private void catchUp(int worker) {
    if (repackers[worker] == null) {
      repackers[worker] = new Repacker(placement, penalty);
    }
    repackers[worker].catchUp();
  }
}
