package io.flowpack.cli.internal.arguments;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.io.DecimalMark;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.Durations;
import io.flowpack.io.internal.decode.Numerals;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit which paths a demand may take. */
final class LimitArguments {
  @Option(
      names = "--max-hops",
      paramLabel = "H",
      description = "Allow only paths of at most H links.")
  @Nullable Integer maxHops;

  @Option(
      names = "--max-latency",
      paramLabel = "L",
      description = "Allow only paths of at most this latency, such as 10ms.")
  @Nullable String maxLatency;

  @Option(
      names = "--max-stretch",
      paramLabel = "S",
      description = "Allow only paths of at most S times the least latency.")
  @Nullable Double maxStretch;

  @Option(
      names = "--max-paths",
      paramLabel = "K",
      description = "Give each demand at most K paths.")
  @Nullable Integer maxPaths;

  @Option(
      names = "--allowed-paths",
      paramLabel = "FILE",
      description =
          "A table whose column \"path\" lists the only paths of some demands, as a > b > c.")
  @Nullable Path allowedPaths;

  @Option(
      names = "--distance-latency",
      description = "Take latency in ms from great-circle distance.")
  boolean distanceLatency;

  @Option(
      names = "--ignore-limits",
      description = "Leave out the limits on paths that the files state.")
  boolean ignoreLimits;

  InputOptions addTo(InputOptions others) {
    InputOptions options = InputArguments.with(others, maxHops, InputOptions::withMaxHops);
    options = InputArguments.with(options, maxLatency, LimitArguments::withMaxLatency);
    options = InputArguments.with(options, maxStretch, InputOptions::withMaxStretch);
    options = InputArguments.with(options, maxPaths, InputOptions::withMaxPaths);
    options = InputArguments.with(options, allowedPaths, InputOptions::withAllowedPaths);
    options = distanceLatency ? options.withDistanceLatency(true) : options;
    return ignoreLimits ? options.withIgnoredLimits(true) : options;
  }

  private static InputOptions withMaxLatency(InputOptions options, String text) {
    double bare = Numerals.parse(text, DecimalMark.POINT);
    double milliseconds = Durations.parse(text, DecimalMark.POINT);
    checkArgument(
        !text.contains(",") && !(Double.isNaN(bare) && Double.isNaN(milliseconds)),
        "--max-latency: '%s' is not a number such as 2.5, or a time such as 10ms",
        text);
    return Double.isNaN(bare)
        ? options.withMaxLatency(Duration.ofNanos(Math.round(milliseconds * 1e6)))
        : options.withMaxLatency(bare);
  }
}
