package io.flowpack.cli.internal.questions;

import static io.flowpack.cli.internal.options.SharedOptions.CIRCUITS;
import static io.flowpack.cli.internal.options.SharedOptions.FAST_REROUTE;
import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.NODES;
import static io.flowpack.cli.internal.options.SharedOptions.OUTPUT;
import static io.flowpack.cli.internal.options.SharedOptions.PAIRS;
import static io.flowpack.cli.internal.options.SharedOptions.REPORT;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.cli.internal.options.SharedOptions.SPARK;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ValueType.COUNT;

import io.flowpack.Options;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.answers.SweepAnswer;
import io.flowpack.io.internal.answers.WorstAnswer;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.FailuresFile;
import io.flowpack.model.Counters;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstFailures;
import io.flowpack.planning.WorstPossible;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * Finds what each failure does. With an output, a journal beside it lets a sweep that was stopped
 * resume.
 */
public final class FailuresQuestion implements Question {
  private static final Option<Integer> WORST =
      new OptionGroup(ReadingOptions.WHAT_FAILS)
          .add("worst K", COUNT, "Find only the K worst scenarios, which is much quicker.");

  @Override
  public Usage usage() {
    return Question.usage(
            "failures", "Find what is cut off, and the least congestion, when links fail.")
        .note(
            "Each circuit, and each bundle member and risk group of the input, fails in turn,"
                + " unless something else is chosen. With -o FILE, results go to FILE.journal as"
                + " they finish, and the same command resumes a sweep that was stopped or killed.")
        .example("samples/nordic.graphml samples/nordic-demands.csv --routing ecmp")
        .example("samples/nordic.graphml samples/nordic-demands.csv --pairs --worst 3")
        .mostUsed(ROUTING, NODES, PAIRS, WORST, DEMAND_SCALE, OUTPUT, REPORT)
        .taking(SharedOptions.FAILURES, ReadingOptions.RISK_GROUPS)
        .taking(FAST_REROUTE, SPARK, MOVE);
  }

  @Override
  public Request<Result> request(Input input, Settings asked, CaveatLog log) throws InputException {
    FailureChoice failing = new FailureChoice(asked);
    Rerouting rerouting = asked.get(ROUTING);
    Study periods =
        failing.timed(Demands.study(input, failing.and(Topics.ofRouting(rerouting)), log));
    Optional<Counters> limits =
        rerouting == Rerouting.ECMP ? limits(input, asked, log) : Optional.empty();
    return options -> {
      Study study = periods.withFailures(failing.toList(input, options));
      if (!asked.has(WORST)) {
        return sweep(study, asked, limits, options);
      }
      WorstFailures worst = FailureAnalysis.of(study, rerouting, options).worst(asked.get(WORST));
      return new Result(
          Ending.DONE,
          new WorstAnswer(worst, onSingles(asked, worst.results().values())),
          (provenance, out) -> FailuresFile.write(worst, provenance, out));
    };
  }

  private static Optional<Counters> limits(Input input, Settings asked, CaveatLog log) {
    Optional<String> beyond =
        input
            .counters()
            .flatMap(
                all ->
                    asked.has(FAST_REROUTE)
                        ? Optional.of("it is found only without --fast-reroute")
                        : Demands.beyondCounters(input));
    beyond.ifPresent(why -> log.leaveOpen("there is no worst possible peak, as " + why));
    Optional<Counters> limits = input.counters().filter(all -> beyond.isEmpty());
    limits.ifPresent(all -> Demands.noteSuspectLimits(input, log));
    return limits;
  }

  private static Result sweep(
      Study study, Settings asked, Optional<Counters> limits, Options options) throws IOException {
    JournaledSweep work =
        new JournaledSweep(study, asked.get(ROUTING), asked.find(OUTPUT), options);
    FailureSweep sweep = work.sweep;
    Optional<WorstPossible> possible =
        limits.flatMap(counters -> worstPossible(study, counters, options));
    List<String> remarks = new ArrayList<>();
    possible.ifPresent(
        worst ->
            remarks.addAll(
                CounterPhrases.worstPossible(
                    worst, sweep.isComplete() ? highestPeak(sweep) : Double.NaN)));
    remarks.addAll(onSingles(asked, sweep.results()));
    // The answer falls short if it should enclose the worst possible peak, and does not.
    boolean enclosed =
        limits.isEmpty()
            || possible
                .filter(worst -> worst.bound() <= worst.congestion() * (1 + options.epsilon()))
                .isPresent();
    return new Result(
            work.ending() == Ending.DONE ? Ending.doneIf(enclosed) : work.ending(),
            new SweepAnswer(sweep, remarks),
            (provenance, out) -> FailuresFile.write(sweep, possible, provenance, out))
        .replacing(work.finishedJournal());
  }

  private static double highestPeak(FailureSweep sweep) {
    return sweep.results().stream()
        .mapToDouble(ScenarioResult::congestion)
        .reduce(sweep.intactCongestion(), Math::max);
  }

  private static Optional<WorstPossible> worstPossible(
      Study study, Counters counters, Options options) {
    try {
      return Optional.of(WorstPossible.of(study, counters, options));
    } catch (CancellationException stopped) {
      options.listener().onNotice(String.valueOf(stopped.getMessage()));
      return Optional.empty();
    }
  }

  private static List<String> onSingles(Settings asked, Collection<ScenarioResult> results) {
    return asked.has(PAIRS)
            && !asked.has(CIRCUITS)
            && results.stream().anyMatch(result -> result.lostDemand() > 0)
        ? List.of(
            "One circuit failing may peak higher than a pair that cuts traffic off; --circuits adds"
                + " those.")
        : List.of();
  }
}
