package io.flowpack.internal.deploy;

import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.goals.LatencyPenalty;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.restarts.WarmStart;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Keeps each demand to a few paths. Its flow moves to its fullest ones, and the loop runs on with
 * no new path for a demand that has enough. Now and then the limit is lifted, to shake up the
 * choice.
 */
public final class FewPaths {
  /** Each try runs some rounds under the limit, and then a few without it. */
  private static final int MOST_TRIES = 12;

  private static final int ROUNDS_HELD = 25;
  private static final int ROUNDS_FREE = 2;

  private FewPaths() {}

  static boolean respects(Instance instance, Routing routing) {
    int most = instance.problem.maxPaths();
    return most == Integer.MAX_VALUE
        || IntStream.range(0, instance.problem.demands().size())
            .allMatch(k -> routing.paths(k).size() <= most);
  }

  public static Solution of(Instance instance, Solution free, Run run) {
    if (!free.status().hasRouting() || respects(instance, free.routing())) {
      return free;
    }
    Flows flows = new Flows(instance, run);
    flows.adopt(WarmStart.paths(flows, free));
    Solution best =
        Solution.builder(instance.problem).epsilon(run.epsilon).stoppedEarly(true).build();
    for (int tries = 0;
        tries < MOST_TRIES
            && best.status() != Status.CERTIFIED
            && (tries == 0 || !run.shouldStop());
        tries++) {
      flows.keepAtMost(instance.problem.maxPaths());
      Goal goal = Goals.of(instance, run.epsilon);
      goal.startsWarm();
      WarmStart.adoptLengths(goal.lengths(), instance, free);
      Descent descent = new Descent(goal, flows, Tuning.WARM_SHARPNESS, run);
      double bound = instance.problem.objective().scalesDemands() ? 1 / free.bound() : free.bound();
      descent.best().offer(new Dual(bound, free.lengths().toArray()));
      descent.runUntil(
          () -> run.certifies(descent.best().value(), bound) || descent.rounds() >= ROUNDS_HELD,
          () -> {});
      Optional<Solution> found =
          descent
              .best()
              .primal()
              .map(primal -> Candidate.of(instance, primal, LatencyPenalty.NONE))
              .filter(candidate -> respects(instance, candidate.routing))
              .map(candidate -> candidate.replacing(free));
      if (found.isPresent() && (!best.status().hasRouting() || found.get().gap() < best.gap())) {
        best = found.get();
      }
      flows.keepAtMost(Integer.MAX_VALUE);
      for (int round = 0; round < ROUNDS_FREE && best.status() != Status.CERTIFIED; round++) {
        descent.step();
      }
    }
    return best;
  }
}
