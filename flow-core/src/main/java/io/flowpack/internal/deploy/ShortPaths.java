package io.flowpack.internal.deploy;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.goals.LatencyPenalty;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.restarts.WarmStart;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Shortens the paths of a solution, by running its own goal on with a small penalty on latency.
 * Once that is solved to within a share of the penalties, no routing with as good a value is
 * shorter by more. If the penalty costs too much of the value, it is lowered.
 */
public final class ShortPaths {
  /** The promise is 2%; the rest is left for sweeping up cleanup. */
  private static final double MOST_EXCESS = 0.018;

  /** The share of the allowed gap that may be given up. */
  private static final double VALUE_GIVEN_UP = 0.2;

  /**
   * At first, all the penalties together are this many times the objective. A high penalty
   * converges sooner, and seldom costs value.
   */
  private static final double FIRST_PENALTY = 2;

  /** Under max-flow, a path whose penalty is above 1 is not worth taking at all. */
  private static final double FIRST_MAX_FLOW_PENALTY = 0.5;

  private static final double PENALTY_CUT = 2;
  private static final int MOST_CUTS = 24;
  private static final int MOST_ROUNDS = 300;
  private static final int MOST_ROUNDS_WITH_FEW_PATHS = 30;

  private final Instance instance;
  private final Solution solution;
  private final Run run;
  private final LatencyPenalty latency;
  private final boolean maximized;
  private final double worstAllowed;
  private Candidate best;
  private int rounds;

  private ShortPaths(Instance instance, Solution solution, Run run) {
    this.instance = instance;
    this.solution = solution;
    this.run = run;
    latency = new LatencyPenalty(instance.latencies());
    maximized = instance.problem.objective().capsDemands();
    best = Candidate.of(instance, solution);
    worstAllowed = worse(best.value, Math.min(VALUE_GIVEN_UP * run.epsilon, room()));
  }

  public static Solution of(Instance instance, Solution solution, Run run) {
    return new ShortPaths(instance, solution, run).shorten();
  }

  /** Returns the share by which the value can worsen and stay certified. */
  private double room() {
    return Math.max(0, (1 + run.epsilon * (1 - 1e-6)) / (1 + solution.gap()) - 1);
  }

  private double worse(double value, double share) {
    return maximized ? value / (1 + share) : value * (1 + share);
  }

  private boolean isAllowed(double value) {
    return maximized ? value >= worstAllowed : value <= worstAllowed;
  }

  private Solution shorten() {
    double limit = worse(best.value, room());
    boolean proved =
        latency.on(best.load) == 0 || (best.value == 0 ? withinCapacity() : withPenalties());
    if (!proved && !run.shouldStop() && instance.problem.maxPaths() == Integer.MAX_VALUE) {
      run.notice("the paths are shortened, but not proved to be within 2% of the least latency");
    }

    return NegligiblePaths.merged(instance, best, limit, run).replacing(solution);
  }

  /** Where nothing is bought, or no limited link is used, shortening is min-cost flow. */
  private boolean withinCapacity() {
    Network network = instance.problem.network();
    boolean buys = instance.problem.objective().buysCapacity();
    Network byLatency =
        network.withLinks(
            IntStream.range(0, network.links().size())
                .mapToObj(
                    e ->
                        network
                            .links()
                            .get(e)
                            .withCost(network.latency(e))
                            .withCapacity(
                                buys && instance.graph.price[e] == 0
                                    ? POSITIVE_INFINITY
                                    : buys || !instance.graph.isLimited(e)
                                        ? instance.graph.capacity[e]
                                        : 0))
                .toList());
    if (instance.problem.maxPaths() < Integer.MAX_VALUE) {
      return false;
    }
    Solution shortest =
        new TunedSolver(
                new Instance(
                    instance
                        .problem
                        .asking(Objective.MIN_COST, FlowKind.FRACTIONAL)
                        .withNetwork(byLatency)),
                run.part(MOST_EXCESS, run.threads, 1))
            .limitedTo(MOST_ROUNDS)
            .solve();
    if (shortest.status().hasRouting()) {
      offer(new Candidate(shortest.routing(), shortest.loads().toArray(), 0));
    }
    return shortest.status() == Status.CERTIFIED;
  }

  private boolean withPenalties() {
    Flows flows = new Flows(instance, run);
    flows.adopt(WarmStart.paths(flows, solution));
    flows.keepAtMost(instance.problem.maxPaths());
    double[] toll =
        instance.graph.perLink(e -> instance.graph.isLimited(e) ? solution.lengths().get(e) : 0);
    double weight =
        (maximized ? FIRST_MAX_FLOW_PENALTY : FIRST_PENALTY) * best.value / latency.on(best.load);
    for (int cuts = 0; cuts < MOST_CUTS && !isSpent(); cuts++, weight /= PENALTY_CUT) {
      double perLatency = weight;
      LatencyPenalty penalty =
          new LatencyPenalty(
              Arrays.stream(instance.latencies()).map(each -> each * perLatency).toArray());
      Goal goal = Goals.of(instance, run.epsilon, penalty);
      goal.startFrom(toll, Tuning.WARM_GAP, instance.graph);
      if (settles(
          new Descent(goal, flows, goal.firstSharpness(), run.part(run.epsilon, run.threads, 1)),
          penalty)) {
        return true;
      }
      toll = goal.lengths().tolls();
    }
    return false;
  }

  /**
   * Returns whether the best routing is now proved short. If not, the penalty is too high, or the
   * effort is spent.
   */
  private boolean settles(Descent descent, LatencyPenalty penalty) {
    Incumbent incumbent = descent.best();
    for (double share = 1; !isSpent() && incumbent.primal().isPresent(); ) {
      Candidate found = Candidate.of(instance, incumbent.primal().orElseThrow(), penalty);
      double allowed = share * MOST_EXCESS * penalty.on(found.load) / (1 + MOST_EXCESS);
      double gap = Math.abs(incumbent.value() - incumbent.bound());
      offer(found);
      if (gap <= allowed && isAllowed(found.value)) {
        best =
            latency.on(best.load) <= latency.on(found.load) && best.value == found.value
                ? best
                : found;
        return true;
      }
      // The value may be off only because the solve is; the penalty is to blame once that cannot
      // be.
      double likelyGap =
          Double.isNaN(descent.expectedBound())
              ? gap
              : Math.min(gap, Math.abs(incumbent.value() - descent.expectedBound()));
      if (descent.rounds() >= 2
          && !isAllowed(found.value)
          && likelyGap <= Math.abs(found.value - worstAllowed)) {
        return false;
      }
      share = gap <= allowed ? share / 2 : share;
      descent.aimAt(allowed / incumbent.value());
      int before = descent.rounds();
      descent.step();
      rounds += Math.max(1, descent.rounds() - before);
    }
    return false;
  }

  private boolean isSpent() {
    return run.shouldStop()
        || rounds
            >= (instance.problem.maxPaths() == Integer.MAX_VALUE
                ? MOST_ROUNDS
                : MOST_ROUNDS_WITH_FEW_PATHS);
  }

  private void offer(Candidate other) {
    if (isAllowed(other.value)
        && latency.on(other.load) < latency.on(best.load)
        && FewPaths.respects(instance, other.routing)) {
      best = other;
    }
  }
}
