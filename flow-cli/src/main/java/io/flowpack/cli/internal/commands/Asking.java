package io.flowpack.cli.internal.commands;

import static io.flowpack.cli.internal.options.SharedOptions.JSON;
import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static io.flowpack.cli.internal.options.SharedOptions.REPORT;
import static io.flowpack.cli.internal.options.SharedOptions.SPARK;
import static io.flowpack.cli.internal.options.SharedOptions.STRICT;
import static io.flowpack.cli.internal.options.SharedOptions.TABLES_CSV;

import com.google.common.collect.Maps;
import io.flowpack.Options;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.Ending;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.cli.internal.questions.Request;
import io.flowpack.cli.internal.questions.Result;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.ProgressLine;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.cluster.Cluster;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.answers.Premises;
import io.flowpack.io.internal.answers.Summary;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.page.Page;
import io.flowpack.io.internal.page.Places;
import io.flowpack.io.internal.tables.CsvTable;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.Provenance;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a request, writes the result's files, prints its summary, and chooses the exit status. Make
 * one before reading the input, so that it can time that.
 */
final class Asking {
  final CaveatLog log;
  private final Settings asked;
  private final Terminal terminal;
  private final ProgressLine progress;
  private final Options options;
  private final long startNanos = System.nanoTime();

  Asking(Settings asked, Options options, Terminal terminal) {
    this.asked = asked;
    this.terminal = terminal;
    log = newLog(asked, terminal);
    progress = new ProgressLine(terminal);
    this.options = options.withListener(progress);
  }

  static CaveatLog newLog(Settings asked, Terminal terminal) {
    return new CaveatLog(terminal::warn, asked.has(STRICT));
  }

  /** Takes the input that the request is about, unless that is a matrix. */
  int ask(Request<Result> request, Optional<Input> input) throws IOException {
    double readSeconds = (System.nanoTime() - startNanos) * 1e-9;
    Optional<Places> places =
        asked.has(REPORT)
            ? Optional.of(Inputs.places(asked, input.orElseThrow()))
            : Optional.empty();
    // Connecting does not count against the time limit, and a signal ends it at once.
    try (Cluster cluster = connect()) {
      terminal.startSolving();
      Request.Attempt<Result> attempt =
          request.ask(cluster == null ? options : options.withCluster(cluster));
      if (attempt.result().isEmpty()) {
        return noResult(terminal, attempt);
      }
      Result result = attempt.result().get();
      Provenance provenance =
          new Provenance(
              input.map(Input::options).orElseGet(InputOptions::defaults),
              readSeconds,
              attempt.seconds(),
              Optional.of(log.caveats()));
      write(result, provenance);
      Premises premises = log.premises(input.isPresent() ? SharedOptions.title(asked) : "", input);
      if (asked.has(REPORT) && mayWrite(asked.get(REPORT), result)) {
        Page.report((Answer.Mapped) result.answer(), premises, places, attempt.options())
            .write(asked.get(REPORT));
      }
      if (asked.has(JSON)) {
        log.caveats().unknown().forEach(terminal::warn);
        input
            .filter(read -> !read.deductions().isEmpty())
            .ifPresent(read -> progress.onNotice("the demands are deduced, and not measured"));
      } else {
        input.ifPresent(
            read ->
                terminal.print(Summary.ofInput(SharedOptions.title(asked), read, log.caveats())));
        terminal.print(
            Summary.of(
                result.answer(), premises, OptionalDouble.of(attempt.seconds()), progress.notices));
      }
      if (result.journal().isPresent()) {
        Files.delete(result.journal().get());
      }
      return switch (result.ending()) {
        case DONE -> ExitStatus.SUCCESS;
        case STOPPED_EARLY, EMPTY -> ExitStatus.STOPPED_EARLY;
        case IMPOSSIBLE -> ExitStatus.NO_ROUTING;
      };
    }
  }

  private @Nullable Cluster connect() throws IOException {
    if (!asked.has(SPARK)) {
      return null;
    }
    return ServiceLoader.load(Cluster.Connector.class)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "--spark needs the module flow-spark, which this installation lacks; use"
                        + " ./flowpack in a checkout, or give flowpack-spark.jar to spark-submit"))
        .connect(asked.get(SPARK));
  }

  private void write(Result result, Provenance provenance) throws IOException {
    if (asked.has(OUTPUT) && mayWrite(asked.get(OUTPUT), result)) {
      OutputFile.write(asked.get(OUTPUT), out -> result.json().write(provenance, out));
    }
    if (asked.has(JSON)) {
      result.json().write(provenance, terminal.rawOut());
    }
    if (result.ending() != Ending.EMPTY) {
      for (Map.Entry<Option<Path>, Result.Writing> export :
          Maps.filterKeys(result.exports(), asked::has).entrySet()) {
        export.getValue().write(asked.get(export.getKey()));
      }
      writeTables(asked, result.answer()::tables);
    }
  }

  static void writeTables(Settings asked, Supplier<List<ResultTable<?>>> tables)
      throws IOException {
    if (asked.has(TABLES_CSV)) {
      CsvTable.writeAll(tables.get(), asked.get(TABLES_CSV));
    }
  }

  static int noResult(Terminal terminal, Request.Attempt<?> attempt) {
    terminal.printError("flowpack: " + attempt.unfinished());
    return ExitStatus.STOPPED_EARLY;
  }

  /** A result that has no routing and no proof is worth less than any earlier one. */
  private boolean mayWrite(Path file, Result result) {
    boolean keep = result.ending() == Ending.EMPTY && Files.isRegularFile(file);
    if (keep) {
      terminal.printError("flowpack: there is no result, so " + file + " stays as it was");
    }
    return !keep;
  }
}
