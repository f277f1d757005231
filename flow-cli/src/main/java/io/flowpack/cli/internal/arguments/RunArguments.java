package io.flowpack.cli.internal.arguments;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Options;
import io.flowpack.ProgressListener;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Progress;
import java.io.IOException;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that solves something. */
public final class RunArguments {
  /** A step that takes no longer than this is still done once the time is up. */
  private static final Duration GRACE = Duration.ofMillis(250);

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
  public long seed = 1;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result as JSON.")
  public @Nullable Path output;

  @Option(names = "--json", description = "Print the result as JSON, in place of the summary.")
  boolean json;

  private final long madeNanos = System.nanoTime();
  private long startNanos;

  /** Starts the clock of the time limit, once the input is read. */
  public void start(Terminal terminal) {
    startNanos = System.nanoTime();
    terminal.startSolving();
  }

  /** Whether the time limit has passed by more than a moment, or a signal has come. */
  public boolean isOverdue() {
    return Thread.currentThread().isInterrupted()
        || (timeLimit != null
            && System.nanoTime() - startNanos > timeLimit * 1e9 + GRACE.toNanos());
  }

  /**
   * Does work that the clock does not count, and during which a signal ends the program at once.
   */
  <T> T uncounted(Terminal terminal, Uncounted<T> work) throws IOException {
    long before = System.nanoTime();
    terminal.stopSolving();
    T result = work.run();
    startNanos += System.nanoTime() - before;
    terminal.startSolving();
    return result;
  }

  @FunctionalInterface
  interface Uncounted<T> {
    T run() throws IOException;
  }

  /** Returns how the input was read, and how long reading and then solving have taken. */
  public Provenance provenance(Input input) {
    return new Provenance(
        input.options(), (startNanos - madeNanos) * 1e-9, (System.nanoTime() - startNanos) * 1e-9);
  }

  /** Returns the options for a later step, so that the limit holds for the command as a whole. */
  public Options withTimeLeft(Options options) {
    return options
        .timeLimit()
        .map(
            limit ->
                options.withTimeLimit(
                    Duration.ofNanos(
                        Math.max(1, limit.toNanos() - (System.nanoTime() - startNanos)))))
        .orElse(options);
  }

  public Options options(Terminal terminal) {
    return options(terminal, notice -> {});
  }

  /** Notices are printed at once, and handed on for the summary. */
  public Options options(Terminal terminal, Consumer<String> notices) {
    Options options =
        Options.defaults()
            .withEpsilon(epsilon)
            .withSeed(seed)
            .withListener(
                new ProgressListener() {
                  @Override
                  public void onProgress(Progress progress) {
                    terminal.progress(
                        () ->
                            Figures.amount(progress.seconds(), 2, RoundingMode.DOWN)
                                + " s   value "
                                + Figures.amount(progress.value())
                                + "   bound "
                                + Figures.amount(progress.bound())
                                + "   gap "
                                + (Double.isFinite(progress.gap())
                                    ? Figures.percent(progress.gap())
                                    : "open"));
                  }

                  @Override
                  public void onNotice(String message) {
                    terminal.printError("note: " + message);
                    notices.accept(message);
                  }
                });
    if (timeLimit != null) {
      checkArgument(timeLimit > 0, "the time limit must be positive, but is %s", timeLimit);
      options = options.withTimeLimit(Duration.ofNanos((long) Math.ceil(timeLimit * 1e9)));
    }
    return threads == null ? options : options.withThreads(threads);
  }

  /** Writes the JSON wherever it is wanted, and returns whether the summary is wanted too. */
  public boolean deliver(Terminal terminal, OutputFile.Content content) throws IOException {
    if (output != null) {
      OutputFile.write(output, content);
    }
    if (json) {
      content.writeTo(terminal.rawOut());
    }
    return !json;
  }
}
