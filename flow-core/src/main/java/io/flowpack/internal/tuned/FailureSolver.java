package io.flowpack.internal.tuned;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Objective;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import java.util.BitSet;
import java.util.Optional;

/**
 * Least congestion after links fail, starting from the intact solution. Closing links shortens no
 * distance, so the intact lengths still prove a bound; often it is enough to reroute what broke.
 * Immutable, and safe to share between threads.
 */
public final class FailureSolver {
  private final Instance instance;
  private final OriginFlow[] intactPaths;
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

  public FailureSolver(Solution intact, Run run) {
    instance = new Instance(intact.problem()).fractional(Objective.CONGESTION);
    Flows flows = new Flows(instance, run);
    intactPaths = WarmStart.paths(flows, intact);
    intactLength =
        instance.graph.perLink(e -> instance.graph.isLimited(e) ? intact.lengths().get(e) : 0);
    flows.measure(instance.openOnly(intactLength));
    intactDistances = flows.distances;
  }

  /** Returns the result, unless the run is stopped first. */
  public Optional<Result> solve(BitSet failed, Run run) {
    ArcGraph graph = instance.graph;
    Goal goal = new CongestionGoal(graph, e -> instance.isOpen(e) && !failed.get(e));
    double[] length = graph.perLink(e -> failed.get(e) ? 0 : intactLength[e]);
    double volume = graph.volume(length);
    if (volume > 0) {
      goal.lengths().adopt(length, Tuning.FAILURE_GAP, volume);
    }
    Flows flows = new Flows(instance, run);
    flows.adopt(intactPaths);
    if (!flows.routeStranded(goal.startingLengths())) {
      return Optional.empty();
    }
    Descent descent = new Descent(goal, flows, Tuning.FAILURE_SHARPNESS, run);
    descent.best().offer(new Dual(flows.travel(intactDistances) / volume, length));
    descent.runUntil(descent::isCertified, () -> {});
    return descent
        .best()
        .primal()
        .filter(primal -> descent.isCertified() || !run.shouldStop())
        .map(primal -> new Result(primal, descent.best().dual(), flows.lostAmount()));
  }
}
