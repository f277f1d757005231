package io.flowpack.planning;

import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Threads;
import io.flowpack.model.Step;

/** Starts the clock for a planning call. */
final class Runs {
  private Runs() {}

  static Run silent(Options options) {
    return heard(options.withListener(step -> {}), Step.Phase.SOLVING);
  }

  static Run heard(Options options, Step.Phase phase) {
    return new Run(
        options.epsilon(),
        options.seed(),
        options.threads(),
        options.deadline(),
        phase,
        options.listener()::onStep,
        options.listener()::onNotice);
  }

  /** Returns a silent run for preparations that never stop halfway. */
  static Run unlimited(Options options) {
    return Run.alone(options.epsilon(), options.seed())
        .part(options.epsilon(), options.threads(), 1);
  }

  /**
   * Returns options for a silent solve within a run's time, of which only the certificate is
   * wanted.
   */
  static Options options(Run run) {
    return Options.defaults()
        .withThreads(run.threads)
        .withSeed(run.seed)
        .withPaths(PathChoice.ANY)
        .withDeadline(run.deadline);
  }

  static Cluster cluster(Options options) {
    return options.cluster().orElseGet(() -> new Threads(options.threads()));
  }
}
