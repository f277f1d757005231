package io.flowpack.planning;

import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Threads;
import java.util.Optional;

/** Starts the clock for a planning call. */
final class Runs {
  private Runs() {}

  static Run silent(Options options) {
    return new Run(
        options.epsilon(),
        options.seed(),
        options.threads(),
        options.timeLimit(),
        progress -> {},
        notice -> {});
  }

  static Run heard(Options options) {
    return new Run(
        options.epsilon(),
        options.seed(),
        options.threads(),
        options.timeLimit(),
        options.listener()::onProgress,
        options.listener()::onNotice);
  }

  static Run unlimited(Options options) {
    return new Run(
        options.epsilon(),
        options.seed(),
        options.threads(),
        Optional.empty(),
        progress -> {},
        notice -> {});
  }

  /**
   * Returns options for a silent solve within a run's time, of which only the certificate is
   * wanted.
   */
  static Options options(Run run) {
    Options options =
        Options.defaults().withThreads(run.threads).withSeed(run.seed).withPaths(PathChoice.ANY);
    return run.timeLeft().map(options::withTimeLimit).orElse(options);
  }

  static Cluster cluster(Options options) {
    return options.cluster().orElseGet(() -> new Threads(options.threads()));
  }
}
