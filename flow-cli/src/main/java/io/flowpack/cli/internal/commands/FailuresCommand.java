package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Options;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.OutputPaths;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.FailureSummary;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.io.report.Report;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.io.result.SweepJournal;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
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
      "%nWith -o FILE, results go to FILE.journal as they finish, and the same command",
      "resumes a sweep that was stopped or killed.",
      "%nExample:",
      "  flowpack failures samples/nordic.graphml samples/nordic-demands.csv --nodes"
    })
final class FailuresCommand implements Action {
  @Option(
      names = "--circuits",
      description = "Fail each circuit. The default, if nothing else is chosen.")
  boolean circuits;

  @Option(names = "--nodes", description = "Fail each node.")
  boolean nodes;

  @Option(names = "--pairs", description = "Fail every two circuits.")
  boolean pairs;

  @Option(
      names = "--groups-attr",
      paramLabel = "NAME",
      description = "Fail each shared-risk group that this link column names.")
  @Nullable String groupsAttribute;

  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description = "Fail each shared-risk group in a table of group, source, target.")
  @Nullable Path groupsFile;

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Draw only N scenarios of each kind, from the seed.")
  @Nullable Integer sample;

  @Mixin RunArguments run = new RunArguments();

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with a map.")
  @Nullable Path report;

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    List<@Nullable Path> inputs = files.paths();
    inputs.add(groupsFile);
    OutputPaths.check(inputs, run.output, report);
    Options options = run.options(terminal);
    Input input = files.read(terminal);
    Problem problem =
        InputArguments.problem(terminal, input, Objective.CONGESTION, FlowKind.FRACTIONAL);
    List<Scenario> scenarios = scenarios(input);
    run.start(terminal);
    FailureAnalysis analysis =
        FailureAnalysis.from(
            FailureAnalysis.of(problem.network(), problem.demands(), options).intact(),
            run.withTimeLeft(options));
    FailureSweep sweep = new FailureSweep(analysis.intact(), scenarios);
    Optional<Path> journal =
        Optional.ofNullable(run.output)
            .filter(file -> Files.isRegularFile(file) || !Files.exists(file))
            .map(file -> Path.of(file + ".journal"));
    if (journal.isEmpty()) {
      complete(terminal, analysis, sweep, finding -> {});
    } else {
      try (SweepJournal open = SweepJournal.open(journal.get(), sweep, options)) {
        complete(terminal, analysis, sweep, open::append);
      }
    }
    boolean summarize =
        run.deliver(terminal, out -> FailuresFile.write(sweep, input.options(), out));
    if (report != null) {
      Report.of(sweep).write(files.title(), report);
    }
    if (journal.isPresent() && sweep.isComplete()) {
      Files.delete(journal.get());
    }
    if (summarize) {
      InputSummary.print(terminal, files.title(), input);
      FailureSummary.print(terminal, sweep);
    }
    boolean certified =
        sweep.results().stream()
            .allMatch(
                result -> Solution.gap(result.congestion(), result.bound()) <= options.epsilon());
    return sweep.isComplete() && certified ? ExitStatus.SUCCESS : ExitStatus.STOPPED_EARLY;
  }

  private List<Scenario> scenarios(Input input) throws InputException {
    List<List<Scenario>> kinds = new ArrayList<>();
    if (nodes) {
      kinds.add(Scenarios.nodes(input.network()));
    }
    if (pairs) {
      kinds.add(Scenarios.pairs(Scenarios.circuits(input.network())));
    }
    if (groupsAttribute != null) {
      kinds.add(input.riskGroupsIn(groupsAttribute));
    }
    if (groupsFile != null) {
      kinds.add(input.riskGroupsIn(groupsFile));
    }
    if (circuits || kinds.isEmpty()) {
      kinds.add(0, Scenarios.circuits(input.network()));
    }
    List<Scenario> scenarios = new ArrayList<>();
    for (List<Scenario> kind : kinds) {
      scenarios.addAll(sample == null ? kind : Scenarios.sample(kind, sample, run.seed));
    }
    checkArgument(!scenarios.isEmpty(), "there are no scenarios of the chosen kind");
    return scenarios;
  }

  private static void complete(
      Terminal terminal,
      FailureAnalysis analysis,
      FailureSweep sweep,
      Consumer<FailureSweep.Finding> store) {
    AtomicInteger done = new AtomicInteger(sweep.results().size());
    if (done.get() > 0) {
      terminal.printError("note: resuming after " + Figures.count(done.get(), "scenario"));
    }
    analysis.resume(
        sweep,
        store.andThen(
            finding -> {
              int count = done.incrementAndGet();
              terminal.progress(() -> count + " of " + sweep.scenarios().size() + " scenarios");
            }));
  }
}
