package io.flowpack.cli.internal.arguments;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Options;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that solves something. */
public final class RunArguments {

  @Option(names = "--epsilon", paramLabel = "E", description = "The gap to certify. Default: 0.01.")
  double epsilon = 0.01;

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

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result as JSON.")
  public @Nullable Path output;

  @Option(names = "--json", description = "Print the result as JSON, in place of the summary.")
  public boolean json;

  public Options options() {
    Options options = Options.defaults().withEpsilon(epsilon).withSeed(seed);
    if (timeLimit != null) {
      checkArgument(timeLimit > 0, "the time limit must be positive, but is %s", timeLimit);
      options = options.withTimeLimit(Duration.ofNanos((long) Math.ceil(timeLimit * 1e9)));
    }
    return threads == null ? options : options.withThreads(threads);
  }
}
