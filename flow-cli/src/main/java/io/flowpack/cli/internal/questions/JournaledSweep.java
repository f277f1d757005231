package io.flowpack.cli.internal.questions;

import io.flowpack.Options;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.result.SweepJournal;
import io.flowpack.model.Solution;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Optional;

/** Completes a sweep, with a journal beside its output so that it can be resumed. */
final class JournaledSweep {
  final FailureAnalysis analysis;
  final FailureSweep sweep;

  private final double epsilon;
  private final Optional<Path> journal;

  JournaledSweep(Study study, Rerouting rerouting, Optional<Path> output, Options options)
      throws IOException {
    epsilon = options.epsilon();
    analysis = FailureAnalysis.of(study, rerouting, options);
    sweep = analysis.newSweep();
    journal =
        output
            .filter(file -> Files.isRegularFile(file) || !Files.exists(file))
            .map(file -> Path.of(file + ".journal"));
    if (journal.isEmpty()) {
      analysis.resume(sweep, finding -> {});
      return;
    }
    try (SweepJournal open = SweepJournal.open(journal.get(), sweep, options)) {
      OutputFile.copyRights(output.orElseThrow(), journal.get());
      if (!sweep.byScenario().isEmpty()) {
        options
            .listener()
            .onNotice("resuming after " + Figures.count(sweep.byScenario().size(), "scenario"));
      }
      analysis.resume(sweep, open::append);
    }
  }

  Ending ending() {
    Collection<ScenarioResult> results = sweep.byScenario().values();
    boolean eachWithinGap =
        sweep.rerouting() == Rerouting.ECMP
            || results.stream()
                .allMatch(result -> Solution.gap(result.congestion(), result.bound()) <= epsilon);
    return results.isEmpty() && !sweep.isComplete()
        ? Ending.EMPTY
        : Ending.doneIf(sweep.isComplete() && eachWithinGap);
  }

  /** Returns the journal if nothing is left to resume. */
  Optional<Path> finishedJournal() {
    return journal.filter(file -> sweep.isComplete());
  }
}
