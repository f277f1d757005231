package io.flowpack.internal.deploy;

import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.goals.LatencyPenalty;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.restarts.WarmStart;
import io.flowpack.model.Solution;
import java.util.Arrays;

/**
 * Shortens paths by adding a small multiple of the total latency to the objective, and going on
 * with the solve. The bound of that mixed objective also bounds the latency of any routing with as
 * good a value. If the value suffers too much, the multiple is lowered.
 */
final class PenaltyShortening {
  /**
   * At first, all the penalties together are this many times the objective. A high penalty
   * converges sooner, and seldom costs value.
   */
  private static final double FIRST_PENALTY = 2;

  /** Under max-flow, a path whose penalty is above 1 is not worth taking at all. */
  private static final double FIRST_MAX_FLOW_PENALTY = 0.5;

  private static final double PENALTY_CUT = 2;
  private static final int MOST_CUTS = 24;

  private final Instance instance;
  private final Solution solution;
  private final ShortestKnown known;
  private final Run run;
  private final boolean maximized;
  private int roundsLeft;

  PenaltyShortening(Instance instance, Solution solution, ShortestKnown known, Run run) {
    this.instance = instance;
    this.solution = solution;
    this.known = known;
    this.run = run;
    maximized = instance.problem.objective().capsDemands();
  }

  void run(int mostRounds) {
    roundsLeft = mostRounds;
    Flows flows = new Flows(instance, run);
    flows.adopt(WarmStart.paths(flows, solution));
    flows.keepAtMost(instance.problem.maxPaths());
    double[] toll =
        instance.graph.perLink(e -> instance.graph.isLimited(e) ? solution.lengths().get(e) : 0);
    double weight =
        (maximized ? FIRST_MAX_FLOW_PENALTY : FIRST_PENALTY)
            * known.best().value
            / known.latency.on(known.best().load);
    for (int cuts = 0; cuts < MOST_CUTS && !isOver(); cuts++, weight /= PENALTY_CUT) {
      double perLatency = weight;
      LatencyPenalty penalty =
          new LatencyPenalty(
              Arrays.stream(instance.latencies()).map(each -> each * perLatency).toArray());
      Goal goal = Goals.of(instance, solution.epsilon(), penalty);
      goal.startFrom(toll, Tuning.WARM_GAP, instance.graph);
      descend(new Descent(goal, flows, goal.firstSharpness(), run), penalty, perLatency);
      toll = goal.lengths().tolls();
    }
  }

  /** Returns once the search is over, or the penalty has turned out too high. */
  private void descend(Descent descent, LatencyPenalty penalty, double perLatency) {
    Incumbent incumbent = descent.best();
    double perValue = (maximized ? 1 : -1) / perLatency;
    for (double share = 1; incumbent.primal().isPresent(); ) {
      Candidate found = Candidate.of(instance, incumbent.primal().orElseThrow(), penalty);
      known.addBound(-perValue * incumbent.bound(), perValue);
      known.offer(found, run.epsilon);
      double gap = Math.abs(incumbent.value() - incumbent.bound());
      // The value may be off only because the solve is; the penalty is to blame once that cannot
      // be.
      double likelyGap =
          Double.isNaN(descent.expectedBound())
              ? gap
              : Math.min(gap, Math.abs(incumbent.value() - descent.expectedBound()));
      if (isOver()
          || (descent.rounds() >= 2
              && !known.allows(found.value)
              && likelyGap <= Math.abs(found.value - known.worstAllowed))) {
        return;
      }
      double allowed = share * run.epsilon * penalty.on(found.load) / (1 + run.epsilon);
      share = gap <= allowed ? share / 2 : share;
      descent.aimAt(allowed / incumbent.value());
      int before = descent.rounds();
      descent.step();
      roundsLeft -= Math.max(1, descent.rounds() - before);
    }
  }

  private boolean isOver() {
    return known.gap() <= run.epsilon || roundsLeft <= 0 || run.shouldStop();
  }
}
