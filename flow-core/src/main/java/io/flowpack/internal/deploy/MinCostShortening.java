package io.flowpack.internal.deploy;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Pace;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Optional;

/**
 * Where the value only limits each link's load, shortening is min-cost flow by latency. It starts
 * from the shortest paths, which is far quicker than straightening long ones.
 */
final class MinCostShortening {
  /** Until then it aims well below capacity, which is quick but may ask for the impossible. */
  private static final int ROUNDS_BEFORE_ANCHOR = 20;

  private final Instance instance;
  private final ShortestKnown known;
  private final Run run;
  private final ArcGraph graph;

  MinCostShortening(Instance instance, ShortestKnown known, Run run) {
    this.instance = instance;
    this.known = known;
    this.run = run;
    graph =
        instance.graph.with(
            instance.graph.perLink(this::mostLoad), instance.latencies(), instance.graph.price);
  }

  /** That is so for a peak, and where nothing is bought. */
  static boolean appliesTo(Instance instance, ShortestKnown known) {
    return instance.problem.objective().isRatio()
        || (instance.problem.objective().buysCapacity() && known.best().value == 0);
  }

  private double mostLoad(int link) {
    double capacity = instance.graph.capacity[link];
    if (instance.problem.objective().buysCapacity()) {
      return instance.graph.price[link] == 0 ? POSITIVE_INFINITY : capacity;
    }
    return instance.graph.isLimited(link) ? capacity * known.worstAllowed / Primal.FITS : capacity;
  }

  void run(int mostRounds) {
    Goal goal = Goals.minCost(graph, run.epsilon);
    Flows flows = new Flows(instance, run);
    if (!flows.routeStranded(goal.startingLengths()) || flows.lostAmount() > 0) {
      return;
    }
    instance.keepDistances(goal.startingLengths(), flows.byDemand(flows.distances));
    Candidate first = known.best();
    Descent descent = new Descent(goal, flows, Pace.SHORTENING, run);
    take(descent);
    runUpTo(Math.min(mostRounds, ROUNDS_BEFORE_ANCHOR), descent);
    goal.anchorAt(
        new Primal(graph.peakUtilization(first.load), () -> first.routing, () -> first.load));
    runUpTo(mostRounds, descent);
    if (!isDone() && !run.shouldStop()) {
      descent.measureBound();
      take(descent);
    }
  }

  private void runUpTo(int rounds, Descent descent) {
    descent.runUntil(() -> isDone() || descent.rounds() >= rounds, () -> take(descent));
  }

  private boolean isDone() {
    return known.gap() <= run.epsilon;
  }

  private void take(Descent descent) {
    Incumbent best = descent.best();
    Dual dual = best.dual();
    // A lower peak takes capacity away, and so raises the bound by the tolls on it.
    double perPeak =
        instance.problem.objective().buysCapacity() ? 0 : instance.graph.volume(dual.length);
    known.addBound(dual.bound + perPeak * known.worstAllowed / Primal.FITS, -perPeak);
    Optional<Candidate> found = best.primal().map(this::candidate);
    found.ifPresent(routing -> known.offer(routing, run.epsilon));
    if (isDone()) {
      descent.settleFor(POSITIVE_INFINITY);
    }
  }

  private Candidate candidate(Primal primal) {
    double[] load = primal.load.get();
    // Loads within the tolerance buy nothing.
    double value =
        instance.problem.objective().buysCapacity() ? 0 : Candidate.value(instance, load);
    return new Candidate(primal.routing.get(), load, value);
  }
}
