package io.flowpack.internal.run;

import com.google.common.collect.ImmutableList;
import io.flowpack.model.Deadline;
import io.flowpack.model.Progress;
import io.flowpack.model.Solution;
import io.flowpack.model.Step;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;

/** The settings, deadline and progress record of one piece of work. */
public final class Run {
  private static final int MOST_HISTORY = 400;

  public final double epsilon;
  public final long seed;
  public final int threads;
  public final Deadline deadline;

  private final long startNanos;
  private final Step.Phase phase;
  private Consumer<Step> onStep;
  private final Consumer<String> onNotice;
  private final List<Progress> history = new ArrayList<>();
  private long reports;
  private long historyStride = 1;

  /**
   * Starts the clock, for work that the current thread waits for. Interrupting that thread cancels
   * it.
   */
  public Run(
      double epsilon,
      long seed,
      int threads,
      Deadline deadline,
      Step.Phase phase,
      Consumer<Step> onStep,
      Consumer<String> onNotice) {
    this.epsilon = epsilon;
    this.seed = seed;
    this.threads = threads;
    this.deadline = deadline.cancelledWhen(Thread.currentThread()::isInterrupted);
    this.phase = phase;
    this.onStep = onStep;
    this.onNotice = onNotice;
    startNanos = System.nanoTime();
  }

  private Run(Run whole, double epsilon, int threads, Deadline deadline) {
    this.epsilon = epsilon;
    this.threads = threads;
    this.deadline = deadline;
    seed = whole.seed;
    startNanos = whole.startNanos;
    phase = whole.phase;
    onStep = step -> {};
    onNotice = whole.onNotice;
  }

  /** Returns a silent run on the calling thread, which only an interruption stops. */
  public static Run alone(double epsilon, long seed) {
    return new Run(epsilon, seed, 1, Deadline.none(), Step.Phase.SOLVING, step -> {}, notice -> {});
  }

  /** Returns a silent part of this run, which may use a share of the time that is left. */
  public Run part(double epsilon, int threads, double timeShare) {
    return new Run(
        this, epsilon, threads, timeShare == 1 ? deadline : sooner(left -> timeShare * left));
  }

  /** Returns a silent run that ends this much sooner. */
  public Run leaving(double seconds) {
    return new Run(this, epsilon, threads, sooner(left -> left - seconds));
  }

  private Deadline sooner(DoubleUnaryOperator secondsOfThoseLeft) {
    return deadline
        .timeLeft()
        .map(left -> secondsOfThoseLeft.applyAsDouble(left.toNanos() * 1e-9))
        .map(seconds -> deadline.within(Duration.ofNanos((long) (seconds * 1e9))))
        .orElse(deadline);
  }

  /** Returns a run that reports to this one, and may use a share of the time that is left. */
  public Run first(double timeShare) {
    Run part = part(epsilon, threads, timeShare);
    part.onStep =
        step ->
            report(step.progress().iteration(), step.progress().value(), step.progress().bound());
    return part;
  }

  public double seconds() {
    return (System.nanoTime() - startNanos) * 1e-9;
  }

  public boolean hasTimeLimit() {
    return deadline.timeLeft().isPresent();
  }

  public boolean isCancelled() {
    return deadline.isCancelled();
  }

  public boolean shouldStop() {
    return deadline.hasPassed();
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
    onStep.accept(new Step(phase, progress, OptionalLong.empty()));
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

  /** Reports how many scenarios are done. Callers on several threads must take turns. */
  public void count(long done, long total) {
    onStep.accept(
        new Step(
            phase, new Progress(done, seconds(), Double.NaN, Double.NaN), OptionalLong.of(total)));
  }

  /** Returns a test for work that rounds off a result; see {@link Deadline#withGrace}. */
  public BooleanSupplier pastGrace() {
    return deadline.withGrace()::hasPassed;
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
