package io.flowpack.cli.internal.arguments;

import io.flowpack.Options;
import io.flowpack.io.internal.questions.TimeLimits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How well, how long and on how many threads anything is solved. */
public final class SolverArguments {
  @Option(
      names = "--epsilon",
      paramLabel = "E",
      description =
          "The gap to certify. Default: 0.01; in the command availability, 0.1 of the downtime.")
  @Nullable Double epsilon;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Then stop with the best result so far.")
  @Nullable Double timeLimit;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: all processors. Never changes the result.")
  @Nullable Integer threads;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all random choices. Default: 1.")
  long seed = 1;

  public Options options() {
    return options(Options.defaults().epsilon());
  }

  Options options(double usualGap) {
    Options options =
        Options.defaults().withEpsilon(epsilon == null ? usualGap : epsilon).withSeed(seed);
    options = timeLimit == null ? options : TimeLimits.on(options, timeLimit);
    return threads == null ? options : options.withThreads(threads);
  }
}
