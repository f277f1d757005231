package io.flowpack.internal.check;

import java.util.function.IntConsumer;

/**
 * How a check gets threads, a deadline and a progress report, which have no part in its verdict.
 */
@FunctionalInterface
public interface Tasks {
  /**
   * Runs every task from 0 to count − 1, perhaps several at once.
   *
   * @param what the things that are checked, such as "scenarios"
   * @throws CancellationException if stopped first
   */
  void forEach(int count, String what, IntConsumer task);
}
