package io.flowpack.internal.tuned.restarts;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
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
  /** Origins × nodes for which shortest-path trees are kept, at 16 bytes each. */
  private static final int MOST_TREE_NODES = 10_000_000;

  private final Instance instance;
  private final OriginFlow[] intactPaths;
  private final double[] intactLength;
  private final double[][] intactDistances;

  /** The lengths under which broken paths are replaced, and the shortest paths under them. */
  private final double[] repairLength;

  private final Dijkstra.Tree[] repairTrees;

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
    repairLength = goal(new BitSet(), intactLength).startingLengths();
    repairTrees = new Dijkstra.Tree[instance.origins.length];
    Dijkstra dijkstra = new Dijkstra(instance.graph);
    double[] slotLength = instance.graph.bySlot(repairLength);
    for (int o = 0;
        o < Math.min(repairTrees.length, MOST_TREE_NODES / instance.graph.nodeCount);
        o++) {
      dijkstra.search(instance.origins[o].node, new int[0], slotLength);
      repairTrees[o] = dijkstra.tree();
    }
  }

  private Goal goal(BitSet failed, double[] length) {
    Goal goal = Goals.congestion(instance.graph, e -> instance.isOpen(e) && !failed.get(e));
    double volume = instance.graph.volume(length);
    if (volume > 0) {
      goal.lengths().adopt(length, Tuning.FAILURE_GAP, volume);
    }
    return goal;
  }

  /** Returns the result, unless the run is stopped first. */
  public Optional<Result> solve(BitSet failed, Run run) {
    ArcGraph graph = instance.graph;
    double[] length = graph.perLink(e -> failed.get(e) ? 0 : intactLength[e]);
    double[] withoutFailed = repairLength.clone();
    failed.stream().forEach(e -> withoutFailed[e] = POSITIVE_INFINITY);
    Flows flows = new Flows(instance, run);
    flows.adopt(intactPaths);
    if (!flows.routeStranded(withoutFailed, repairTrees)) {
      return Optional.empty();
    }
    Descent descent = new Descent(goal(failed, length), flows, Tuning.FAILURE_SHARPNESS, run);
    descent.best().offer(new Dual(flows.travel(intactDistances) / graph.volume(length), length));
    descent.runUntil(descent::isCertified, () -> {});
    return descent
        .best()
        .primal()
        .filter(primal -> descent.isCertified() || !run.shouldStop())
        .map(primal -> new Result(primal, descent.best().dual(), flows.lostAmount()));
  }
}
