package io.flowpack.cli.internal.questions;

import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static io.flowpack.cli.internal.options.SharedOptions.REPORT;
import static io.flowpack.cli.internal.options.SharedOptions.SPARK;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.EDITS;

import io.flowpack.cli.internal.options.Usage;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.answers.SeriesAnswer;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.SeriesFile;
import io.flowpack.planning.PeriodResult;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds how each period fits the intact network. */
public final class SeriesQuestion implements Question {
  @Override
  public Usage usage() {
    return Question.usage("series", "Find the best and the ECMP peak in each period of a series.")
        .example("samples/nordic.graphml samples/nordic-day.csv")
        .mostUsed(DEMAND_SCALE, EDITS, OUTPUT, REPORT)
        .taking(SPARK, MOVE);
  }

  @Override
  public Request<Result> request(Input input, Settings asked, CaveatLog log) throws InputException {
    Study study = Demands.study(input, Topics.ofRouting(Rerouting.ECMP), log);
    study.checkAreas();
    if (study.periods().stream()
        .anyMatch(
            period ->
                IntStream.range(0, period.demands().size())
                    .anyMatch(k -> period.traits(k).limitsPaths()))) {
      log.leaveOpen(
          "the best peaks keep to the limits on paths, but the peaks under ECMP may break them");
    }
    return options -> {
      JournaledSweep work =
          new JournaledSweep(study, Rerouting.OPTIMAL, asked.find(OUTPUT), options);
      List<PeriodResult> periods = work.analysis.periods(work.sweep);
      return new Result(
              work.ending(),
              new SeriesAnswer(study, periods, Set.copyOf(input.incompletePeriods())),
              (provenance, out) ->
                  SeriesFile.write(periods, work.sweep.isComplete(), provenance, out))
          .replacing(work.finishedJournal());
    };
  }
}
