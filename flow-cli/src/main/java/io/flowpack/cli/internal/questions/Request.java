package io.flowpack.cli.internal.questions;

import io.flowpack.Options;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * A question about one input. Making one refuses what cannot be asked, and does not count against
 * the time limit. It holds no state, so it can be asked again, and from several threads at once.
 */
@FunctionalInterface
public interface Request<R> {
  /**
   * What came of asking.
   *
   * @param result nothing if the work was stopped before it had one
   * @param unfinished in that case, a sentence that says so
   * @param options the options with the request's deadline, for any work that follows
   */
  record Attempt<R>(Optional<R> result, String unfinished, double seconds, Options options) {}

  /**
   * Does the work, under options whose deadline is already running. Callers use {@link #ask}.
   *
   * @throws CancellationException if stopped before there is a result
   */
  R answer(Options options) throws IOException;

  /** Answers within one deadline for all steps, which an interrupt of this thread also cancels. */
  default Attempt<R> ask(Options options) throws IOException {
    Options started =
        options.withDeadline(
            options.deadline().cancelledWhen(Thread.currentThread()::isInterrupted));
    long start = System.nanoTime();
    try {
      R result = answer(started);
      return new Attempt<>(Optional.of(result), "", (System.nanoTime() - start) * 1e-9, started);
    } catch (CancellationException stopped) {
      return new Attempt<>(
          Optional.empty(),
          stopped.getMessage() + ", so there is no result",
          (System.nanoTime() - start) * 1e-9,
          started);
    }
  }
}
