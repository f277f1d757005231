package io.flowpack.cli.internal.commands;

import io.flowpack.Options;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.result.SweepJournal;
import io.flowpack.model.Solution;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/**
 * Completes a sweep, with progress, and with a journal beside the output so that it can be resumed.
 */
final class Sweeping {
  final FailureAnalysis analysis;
  final FailureSweep sweep;

  private final Options options;
  private final Optional<Path> journal;

  Sweeping(Terminal terminal, RunArguments run, Options options, Study study, Rerouting rerouting)
      throws IOException {
    this.options = options;
    analysis = FailureAnalysis.of(study, rerouting, run.withTimeLeft(options));
    sweep = analysis.newSweep();
    journal =
        Optional.ofNullable(run.output)
            .filter(file -> Files.isRegularFile(file) || !Files.exists(file))
            .map(file -> Path.of(file + ".journal"));
    if (journal.isEmpty()) {
      complete(terminal, run, finding -> {});
    } else {
      try (SweepJournal open = SweepJournal.open(journal.get(), sweep, options)) {
        complete(terminal, run, open::append);
      }
    }
  }

  private void complete(Terminal terminal, RunArguments run, Consumer<FailureSweep.Finding> store) {
    AtomicInteger done = new AtomicInteger(sweep.results().size());
    if (done.get() > 0) {
      terminal.printError("note: resuming after " + Figures.count(done.get(), "scenario"));
    }
    analysis.resume(
        sweep,
        run.withTimeLeft(options),
        store.andThen(
            finding -> {
              int count = done.incrementAndGet();
              terminal.progress(() -> count + " of " + sweep.scenarios().size() + " scenarios");
            }));
  }

  /** Returns the exit status, once the results are safely written. */
  int finish() throws IOException {
    if (journal.isPresent() && sweep.isComplete()) {
      Files.delete(journal.get());
    }
    boolean certified =
        sweep.rerouting() == Rerouting.ECMP
            || sweep.results().stream()
                .allMatch(
                    result ->
                        Solution.gap(result.congestion(), result.bound()) <= options.epsilon());
    return sweep.isComplete() && certified ? ExitStatus.SUCCESS : ExitStatus.STOPPED_EARLY;
  }
}
