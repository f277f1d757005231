package io.flowpack.cli.internal.commands;

import io.flowpack.Options;
import io.flowpack.cli.internal.arguments.ClusterArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.ReportArguments;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.ProgressLine;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.cluster.Cluster;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.page.Page;
import io.flowpack.io.internal.questions.Answer;
import io.flowpack.io.internal.questions.Request;
import io.flowpack.io.internal.questions.Result;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * What every command does with its request: ask it, write the result's files, print its summary,
 * and choose the exit status. Make one before reading the input, so that it can time that.
 */
final class Asking {
  final ProgressLine progress;

  private final Terminal terminal;
  private final RunArguments run;
  private final Options options;
  private final long startNanos = System.nanoTime();

  private ClusterArguments cluster = new ClusterArguments();
  private ReportArguments report = new ReportArguments();
  private Optional<Input> input = Optional.empty();
  private String title = "";

  /** Writes the files that only one command has. */
  @FunctionalInterface
  interface Exports<R> {
    void write(R result) throws IOException;
  }

  /** Prints a result, given how long it took. */
  @FunctionalInterface
  interface Summary<R> {
    void print(R result, double seconds);
  }

  Asking(Terminal terminal, RunArguments run) {
    this(terminal, run, run.options());
  }

  Asking(Terminal terminal, RunArguments run, Options options) {
    this.terminal = terminal;
    this.run = run;
    progress = new ProgressLine(terminal);
    this.options = options.withListener(progress);
  }

  Asking about(InputArguments files, Input read) {
    title = files.title();
    input = Optional.of(read);
    return this;
  }

  Asking on(ClusterArguments where) {
    cluster = where;
    return this;
  }

  Asking with(ReportArguments page) {
    report = page;
    return this;
  }

  <R extends Result.Storable> int ask(Request<R> request, Summary<R> summary) throws IOException {
    return ask(request, result -> {}, summary);
  }

  <R extends Result.Storable> int ask(Request<R> request, Exports<R> exports, Summary<R> summary)
      throws IOException {
    double readSeconds = (System.nanoTime() - startNanos) * 1e-9;
    // Connecting does not count against the time limit, and a signal ends it at once.
    try (Cluster connected = cluster.connect()) {
      terminal.startSolving();
      Answer<R> answer = request.ask(connected == null ? options : options.withCluster(connected));
      if (answer.result().isEmpty()) {
        return noResult(terminal, answer);
      }
      R result = answer.result().get();
      writeJson(
          result,
          new Provenance(
              input.map(Input::options).orElseGet(InputOptions::defaults),
              readSeconds,
              answer.seconds()));
      exports.write(result);
      writeReport(result, answer.options());
      if (run.json && isDeduced()) {
        progress.onNotice("the demands are deduced, and not measured");
      }
      if (!run.json) {
        input.ifPresent(read -> InputSummary.print(terminal, title, read));
        summary.print(result, answer.seconds());
      }
      result.stored();
      return ExitStatus.of(answer.claim());
    }
  }

  static int noResult(Terminal terminal, Answer<?> answer) {
    terminal.printError("flowpack: " + answer.unfinished() + ", so there is no result");
    return ExitStatus.of(answer.claim());
  }

  private void writeJson(Result.Storable result, Provenance provenance) throws IOException {
    if (run.output != null) {
      OutputFile.write(run.output, out -> result.write(provenance, out));
    }
    if (run.json) {
      result.write(provenance, terminal.rawOut());
    }
  }

  private boolean isDeduced() {
    return input.filter(read -> !read.deductions().isEmpty()).isPresent();
  }

  private void writeReport(Result.Storable result, Options within) throws IOException {
    Path file = report.file;
    if (file != null) {
      int edits = input.map(read -> read.edits().size()).orElse(0);
      Page.report(
              title
                  + (isDeduced() ? ", with deduced demands" : "")
                  + (edits == 0 ? "" : ", after " + Figures.count(edits, "edit")),
              result.page().orElseThrow(),
              within)
          .write(file);
    }
  }
}
