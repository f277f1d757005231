package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Options;
import io.flowpack.cli.internal.arguments.ClusterArguments;
import io.flowpack.cli.internal.arguments.FailureArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.FailureSummary;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.read.Input;
import io.flowpack.io.report.Report;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstFailures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Sweeps over failure scenarios. */
@Command(
    description = "Find what is cut off, and the least congestion, when links fail.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nEach circuit fails in turn, unless something else is chosen.",
      "With -o FILE, results go to FILE.journal as they finish, and the same command",
      "resumes a sweep that was stopped or killed.",
      "%nExample:",
      "  flowpack failures samples/nordic.graphml samples/nordic-demands.csv --nodes"
    })
final class FailuresCommand implements Action {
  @Mixin FailureArguments failing = new FailureArguments();

  @Option(
      names = "--routing",
      paramLabel = "KIND",
      description = "optimal (default), or ecmp: by the IGP weights.")
  Rerouting rerouting = Rerouting.OPTIMAL;

  @Option(
      names = "--worst",
      paramLabel = "K",
      description = "Find only the K worst scenarios, which is much quicker.")
  @Nullable Integer worst;

  @Mixin RunArguments run = new RunArguments();
  @Mixin ClusterArguments cluster = new ClusterArguments();

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with a map.")
  @Nullable Path report;

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputsBeside(failing.groupsFile, run.output, report);
    checkArgument(
        worst == null || (report == null && cluster.master == null),
        "--worst leaves most scenarios unsolved, so it goes with neither --report nor --spark");
    Options options = run.options(terminal);
    Input input = files.read(terminal);
    Study periods = InputArguments.studyAsItIs(terminal, input);
    run.start(terminal);
    Study study = periods.withFailures(failing.toList(input, run.seed, run::isOverdue));
    return worst != null
        ? findWorst(terminal, input, study, worst, options)
        : cluster.run(
            terminal, run, options, connected -> sweep(terminal, input, study, connected));
  }

  private int findWorst(Terminal terminal, Input input, Study study, int count, Options options)
      throws IOException {
    WorstFailures found =
        FailureAnalysis.of(study, rerouting, run.withTimeLeft(options))
            .worst(count, run.withTimeLeft(options));
    if (run.deliver(terminal, out -> FailuresFile.write(found, input.options(), out))) {
      InputSummary.print(terminal, files.title(), input);
      FailureSummary.print(terminal, found);
      noteSingles(terminal, found.results().values());
    }
    return ExitStatus.SUCCESS;
  }

  private int sweep(Terminal terminal, Input input, Study study, Options options)
      throws IOException {
    Sweeping sweeping = new Sweeping(terminal, run, options, study, rerouting);
    FailureSweep sweep = sweeping.sweep;
    boolean summarize =
        run.deliver(terminal, out -> FailuresFile.write(sweep, input.options(), out));
    if (report != null) {
      Report.of(sweep).write(files.title(), report);
    }
    if (summarize) {
      InputSummary.print(terminal, files.title(), input);
      FailureSummary.print(terminal, sweep);
      noteSingles(terminal, sweep.results());
    }
    return sweeping.finish();
  }

  private void noteSingles(Terminal terminal, Collection<ScenarioResult> results) {
    if (failing.skipsSingles() && results.stream().anyMatch(result -> result.lostDemand() > 0)) {
      terminal.print("");
      terminal.print(
          "One circuit failing may peak higher than a pair that cuts traffic off; --circuits adds"
              + " those.");
    }
  }
}
