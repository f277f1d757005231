package io.flowpack.io.internal.answers;

import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.model.Deadline;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Progress;
import io.flowpack.model.Solution;
import io.flowpack.planning.Study;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a page shows of an answer.
 *
 * @param onMap the routing whose loads colour the map
 * @param layers the further fields of {@code ReportData} in data.d.ts
 * @param mapNote which loads those are, if the answer does not say
 */
public record Drawing(Answer answer, Solution onMap, JsonObject layers, String mapNote) {
  /** A page makes up to this many solves, which share the time. */
  private static final int MOST_SOLVES = 3;

  private static final double ROUGH_GAP = 0.2;

  /** Returns a figure for each link in single precision, which is all that a page shows. */
  public static List<Float> byLink(Network network, IntToDoubleFunction figure) {
    return IntStream.range(0, network.links().size())
        .mapToObj(e -> (float) figure.applyAsDouble(e))
        .toList();
  }

  static Problem withMostDemand(Study study) {
    return SolutionPhrases.busiest(study.periods())
        .on(study.network(), Objective.CONGESTION, FlowKind.FRACTIONAL);
  }

  /**
   * A map needs a routing, so once the time is up it gets a rough one. The history is the answer's
   * own.
   */
  static Solution routed(Problem problem, List<Progress> history, Options options) {
    Solution found = Flowpack.solve(problem, forOneSolve(options));
    if (!found.status().hasRouting()) {
      found =
          Flowpack.solve(
              problem,
              Options.defaults()
                  .withThreads(options.threads())
                  .withEpsilon(ROUGH_GAP)
                  .withPaths(PathChoice.ANY));
    }
    return found.toBuilder().history(history).build();
  }

  static Options forOneSolve(Options options) {
    Deadline deadline = options.deadline();
    return Options.defaults()
        .withThreads(options.threads())
        .withSeed(options.seed())
        .withDeadline(
            deadline
                .timeLeft()
                .map(left -> deadline.within(left.dividedBy(MOST_SOLVES)))
                .orElse(deadline));
  }
}
