package io.flowpack.cli.internal.commands;

import io.flowpack.Options;
import io.flowpack.cli.internal.arguments.ClusterArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.summaries.SeriesSummary;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.read.Input;
import io.flowpack.io.report.Report;
import io.flowpack.io.result.SeriesFile;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds how each period fits. */
@Command(
    description = "Find the best and the ECMP peak in each period of a series.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"%nExample:", "  flowpack series samples/nordic.graphml samples/nordic-day.csv"})
final class SeriesCommand implements Action {
  @Mixin RunArguments run = new RunArguments();
  @Mixin ClusterArguments cluster = new ClusterArguments();

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with a map.")
  @Nullable Path report;

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputs(run.output, report);
    Input input = files.read(terminal);
    Study study = InputArguments.studyAsItIs(terminal, input);
    run.start(terminal);
    return cluster.run(
        terminal, run, run.options(terminal), options -> sweep(terminal, input, study, options));
  }

  private int sweep(Terminal terminal, Input input, Study study, Options options)
      throws IOException {
    Sweeping sweeping = new Sweeping(terminal, run, options, study, Rerouting.OPTIMAL);
    List<PeriodResult> periods = sweeping.analysis.periods(sweeping.sweep);
    boolean summarize =
        run.deliver(
            terminal,
            out -> SeriesFile.write(periods, sweeping.sweep.isComplete(), input.options(), out));
    if (report != null) {
      Report.of(study, periods).within(run.withTimeLeft(options)).write(files.title(), report);
    }
    if (summarize) {
      InputSummary.print(terminal, files.title(), input);
      SeriesSummary.print(terminal, periods, study.periods().size());
    }
    return sweeping.finish();
  }
}
