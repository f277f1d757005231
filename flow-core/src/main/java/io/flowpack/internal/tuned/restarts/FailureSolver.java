package io.flowpack.internal.tuned.restarts;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Pace;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.model.Routing;
import java.util.BitSet;
import java.util.Optional;

/**
 * Least congestion after links fail, starting from the intact solution. Closing links shortens no
 * distance, so the intact lengths still prove a bound; often it is enough to reroute what broke.
 * Immutable, and safe to share between threads.
 */
public final class FailureSolver {
  /** Within this share, a peak counts as fitting. Plans are held to the same. */
  public static final double FITS = 1 + 5e-7;

  /** The most rounds spent on whether a peak that is certified near 100% is above it. */
  private static final int MOST_DECIDING_ROUNDS = 400;

  private final Instance instance;
  private final SharedRouting shared;
  private final double[] intactLength;
  private final double[][] intactDistances;

  /** What one failure leaves. Demands that are cut off have no paths. */
  public static final class Result {
    public final double congestion;
    public final Dual dual;
    public final double lost;
    public final double[] load;
    public final Routing routing;

    private Result(Primal primal, Dual dual, double lost) {
      this.dual = dual;
      this.lost = lost;
      congestion = primal.value;
      load = primal.load.get();
      routing = primal.routing.get();
    }
  }

  /** Takes the paths and the lengths of the intact solution. */
  public FailureSolver(
      Instance instance, OriginFlow[] paths, ImmutableDoubleArray lengths, Run run) {
    this.instance = instance;
    Flows flows = new Flows(instance, run);
    flows.adopt(paths.clone());
    intactLength = instance.graph.perLink(e -> instance.graph.isLimited(e) ? lengths.get(e) : 0);
    flows.measure(instance.openOnly(intactLength));
    intactDistances = flows.distances;
    shared = new SharedRouting(flows);
  }

  /** A planner's first question is whether it fits, so a gap must not straddle 100%. */
  private static void decideFit(Descent descent, Run run) {
    Incumbent best = descent.best();
    int last = descent.rounds() + MOST_DECIDING_ROUNDS;
    descent.aimAt(FITS - 1);
    descent.settleFor(FITS);
    descent.runUntil(
        () -> best.value() <= FITS || best.bound() > FITS || descent.rounds() >= last, () -> {});
    descent.aimAt(run.epsilon);
    descent.settleFor(NEGATIVE_INFINITY);
  }

  /**
   * Returns the result, unless the run is stopped first. A peak that is low enough is left with its
   * gap.
   */
  public Optional<Result> solve(
      Conditions conditions, double[][] amounts, double lowEnough, Run run) {
    BitSet failed = conditions.down();
    ArcGraph graph = conditions.reduced(instance.graph);
    double[] length = graph.perLink(e -> failed.get(e) ? 0 : intactLength[e]);
    Goal goal =
        Goals.congestion(
            graph, e -> instance.isOpen(e) && !failed.get(e), length, Tuning.FAILURE_GAP);
    Optional<Flows> rerouted =
        shared.without(failed, goal.lengths(), e -> POSITIVE_INFINITY, amounts, run);
    if (rerouted.isEmpty()) {
      return Optional.empty();
    }
    Flows flows = rerouted.get();
    Pace pace = failed.isEmpty() ? Pace.usual(Tuning.FAILURE_SHARPNESS) : Pace.REPAIR;
    Descent descent = new Descent(goal, flows, pace, run);
    descent.best().offer(new Dual(flows.travel(intactDistances) / graph.volume(length), length));
    descent.settleFor(lowEnough);
    descent.runUntil(descent::isCertified, () -> {});
    if (!(descent.best().value() <= lowEnough)) {
      decideFit(descent, run);
    }
    return descent
        .best()
        .primal()
        .filter(primal -> descent.isCertified() || !run.shouldStop())
        .map(primal -> new Result(primal, descent.best().dual(), flows.lostAmount()));
  }
}
