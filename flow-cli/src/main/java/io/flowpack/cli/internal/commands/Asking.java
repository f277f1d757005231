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
import io.flowpack.io.Caveats;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.page.Page;
import io.flowpack.io.internal.questions.Answer;
import io.flowpack.io.internal.questions.CaveatLog;
import io.flowpack.io.internal.questions.Request;
import io.flowpack.io.internal.questions.Result;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.Status;
import java.io.IOException;
import java.nio.file.Files;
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
  private Optional<CaveatLog> log = Optional.empty();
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

  /** Returns the log for the caveats of the request. */
  CaveatLog about(InputArguments files, Input read) {
    title = files.title();
    input = Optional.of(read);
    log = Optional.of(files.newLog(terminal));
    return log.get();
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
      Optional<Caveats> caveats = log.map(CaveatLog::caveats);
      Provenance provenance =
          new Provenance(
              input.map(Input::options).orElseGet(InputOptions::defaults),
              readSeconds,
              answer.seconds(),
              caveats);
      boolean isEmpty = answer.claim().status() == Status.UNKNOWN;
      if (run.output != null && mayWrite(run.output, isEmpty)) {
        OutputFile.write(run.output, out -> result.write(provenance, out));
      }
      if (run.json) {
        result.write(provenance, terminal.rawOut());
      }
      if (!isEmpty) {
        exports.write(result);
      }
      if (report.file != null && mayWrite(report.file, isEmpty)) {
        Page.report(pageTitle(), result.page().orElseThrow(), caveats, answer.options())
            .write(report.file);
      }
      if (run.json) {
        caveats.ifPresent(all -> all.unknown().forEach(terminal::warn));
        if (isDeduced()) {
          progress.onNotice("the demands are deduced, and not measured");
        }
      } else {
        input.ifPresent(read -> InputSummary.print(terminal, title, read, caveats.orElseThrow()));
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

  /** An answer that has no routing and no proof is worth less than any earlier one. */
  private boolean mayWrite(Path file, boolean isEmpty) {
    boolean keep = isEmpty && Files.isRegularFile(file);
    if (keep) {
      terminal.printError("flowpack: there is no result, so " + file + " stays as it was");
    }
    return !keep;
  }

  private boolean isDeduced() {
    return input.filter(read -> !read.deductions().isEmpty()).isPresent();
  }

  private String pageTitle() {
    int edits = input.map(read -> read.edits().size()).orElse(0);
    return title
        + (isDeduced() ? ", with deduced demands" : "")
        + (edits == 0 ? "" : ", after " + Figures.count(edits, "edit"));
  }
}
