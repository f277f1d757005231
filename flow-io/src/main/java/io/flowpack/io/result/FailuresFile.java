package io.flowpack.io.result;

import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.answers.SweepAnswer;
import io.flowpack.io.internal.answers.WorstAnswer;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.CounterFields;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.ResourceFields;
import io.flowpack.io.internal.stored.StudyFields;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.read.Input;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstFailures;
import io.flowpack.planning.WorstPossible;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes and reads the results of a failure sweep in the format flowpack-failures/1. */
public final class FailuresFile {
  private FailuresFile() {}

  /** Replaces the file by a whole new one, or leaves it as it was. Scenarios come worst first. */
  public static void write(FailureSweep sweep, Provenance provenance, Path file)
      throws IOException {
    OutputFile.write(file, out -> write(sweep, Optional.empty(), provenance, out));
  }

  /** Writes UTF-8 to a stream and leaves it open, with what any counters leave open. */
  public static void write(
      FailureSweep sweep, Optional<WorstPossible> possible, Provenance provenance, OutputStream out)
      throws IOException {
    SweepAnswer answer = new SweepAnswer(sweep, List.of());
    ResultTable<SweepAnswer.Row> scenarios = answer.scenarios();
    FormatVersion.FAILURES
        .start()
        .and("complete", sweep.isComplete())
        .and(provenance.ofInput())
        .and(
            "intact_congestion",
            FailurePhrases.periodsNotReached(sweep).isEmpty()
                ? sweep.intactCongestion()
                : Double.NaN)
        .and("routing", sweep.rerouting())
        .and(
            "scenarios",
            FluentIterable.from(scenarios.rows)
                .filter(row -> !row.scenario().failure().equals(Study.INTACT))
                .transform(scenarios.jsonRow()::apply))
        .and("links", answer.links().json("link"))
        .and(ResourceFields.LIST, answer.resources().map(ResultTable::json))
        .and(CounterFields.OBJECT, possible.map(CounterFields::of))
        .writeLines(out);
  }

  /** Writes the worst failures, with the highest peaks first. There are no figures for links. */
  public static void write(WorstFailures worst, Provenance provenance, OutputStream out)
      throws IOException {
    FormatVersion.FAILURES
        .start()
        .and("worst", worst.count())
        .and(provenance.ofInput())
        .and("scenarios", new WorstAnswer(worst, List.of()).scenarios().json())
        .writeLines(out);
  }

  /** Returns a file's scenarios, in its order. A newer format version is refused by name. */
  public static ImmutableList<ScenarioResult> read(Path file) throws InputException {
    return FormatVersion.FAILURES.open(file).list("scenarios", FailuresFile::readResult);
  }

  /**
   * Returns what a file states of the worst possible traffic, for {@link WorstPossible#verify} to
   * judge.
   *
   * @throws IllegalArgumentException if it cannot be for this input
   */
  public static WorstPossible readWorstPossible(Path file, Input input) throws InputException {
    return CounterFields.readWorstPossible(
        FormatVersion.FAILURES.open(file), input.study(), input.counters());
  }

  static ScenarioResult readResult(Fields fields) throws InputException {
    return new ScenarioResult(
        StudyFields.readFailure(fields),
        fields.number("lost_demand"),
        fields.number("congestion"),
        fields.number("bound"));
  }
}
