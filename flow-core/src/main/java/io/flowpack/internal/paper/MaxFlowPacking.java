package io.flowpack.internal.paper;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.PathTally;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.MaxFlowBound;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.packing.Answer;
import io.flowpack.packing.Oracle;
import io.flowpack.packing.PackingResult;
import io.flowpack.packing.PackingSolver;
import io.flowpack.packing.PaperBounds;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Maximum flow as the paper's packing of unit paths, fractional or whole. */
public final class MaxFlowPacking {
  /** Keeps the count of units routed within a long. */
  private static final double MOST_REPEATS = 1e12;

  private final Instance instance;
  private final ArcGraph graph;
  private final Run run;
  private final PathFinder finder;

  public MaxFlowPacking(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    graph = instance.graph;
    finder = new PathFinder(instance);
  }

  /**
   * Each step fills its path's bottleneck, as many of the paper's steps at once. One tiny demand
   * would otherwise set the step for all.
   */
  public Solution fractional() {
    if (nothingHasAPath()) {
      return instance
          .solution(new PathTally(), 0, new Dual(0, new double[graph.linkCount]), run.epsilon)
          .build();
    }
    UnitPathOracle paths = new UnitPathOracle(instance, finder, run.epsilon / 4);
    double width = paths.width();
    Checkpoints checkpoints = new Checkpoints(instance, run);
    Checkpoints.warnIfLong(
        run,
        paths.rows() * (double) PaperBounds.packingIterations(paths.rows(), 1, run.epsilon, 1));
    PathTally taken = new PathTally();
    Oracle<DemandPath> oracle =
        weights -> {
          DemandPath path = paths.lightest(weights);
          long repeats = (long) Math.max(1, Math.min(MOST_REPEATS, paths.bottleneck(path) * width));
          taken.add(path.demand(), path.links(), (double) repeats);
          if (checkpoints.isDue()) {
            PathTally routing = fitted(taken);
            checkpoints.record(
                routing, routing.total(), MaxFlowBound.of(instance, finder.lengths(weights)));
          }
          return Answer.goodEnough(path, paths.values(path)).repeated(repeats);
        };
    PackingSolver.of(oracle, paths.rows(), width)
        .withListener(state -> !checkpoints.isFinished())
        .pack(run.epsilon, Long.MAX_VALUE);
    return checkpoints.solution();
  }

  private boolean nothingHasAPath() {
    return instance.unreachable(instance::isOpen).length() == instance.problem.demands().size();
  }

  /** Scales each path by the fullest of its links and its demand, which keeps all within limits. */
  private PathTally fitted(PathTally taken) {
    double[] load = instance.loads(taken);
    double[] demandUse = demandUse(taken);
    return taken.reweighted(
        (k, path) ->
            path.flow()
                / path.links().stream()
                    .mapToDouble(e -> load[e] / graph.capacity[e])
                    .reduce(demandUse[k], Math::max));
  }

  private double[] demandUse(PathTally paths) {
    List<Demand> demands = instance.problem.demands();
    return IntStream.range(0, demands.size())
        .mapToDouble(k -> paths.routed(k) / demands.get(k).amount())
        .toArray();
  }

  /** The paper's integer packing, which may overload by 1 + ε. The bound comes from the caller. */
  public Solution integral(Dual fractionalBound) {
    if (nothingHasAPath()) {
      return fractional();
    }
    UnitPathOracle paths = new UnitPathOracle(instance, finder, 0);
    double leastEpsilon = PaperBounds.leastIntegerPackingEpsilon(paths.rows(), paths.width());
    run.notice(
        String.format(
            Locale.ROOT,
            run.epsilon >= leastEpsilon
                ? "the paper's condition holds (it needs epsilon of at least %.4g), so the count of"
                    + " paths is at least the optimum rounded down"
                : "the paper's condition does not hold (it needs epsilon of at least %.4g), so the"
                    + " count of paths has no guarantee",
            leastEpsilon));
    Checkpoints.warnIfLong(run, fractionalBound.bound);
    Oracle<DemandPath> oracle =
        weights -> {
          DemandPath path = paths.lightest(weights);
          return Answer.goodEnough(path, paths.values(path));
        };
    PackingResult<DemandPath> packed =
        PackingSolver.of(oracle, paths.rows(), paths.width())
            .withListener(state -> !run.shouldStop())
            .packIntegerWithoutGuarantee(run.epsilon);
    PathTally routing = new PathTally();
    packed
        .points()
        .forEach((path, count) -> routing.add(path.demand(), path.links(), (double) count));
    double overload =
        Arrays.stream(demandUse(routing))
            .reduce(graph.peakUtilization(instance.loads(routing)), Math::max);
    Solution.Builder solution =
        instance
            .solution(routing, routing.total(), fractionalBound, run.epsilon)
            .stoppedEarly(!packed.finished());
    return (overload > 1 ? solution.overload(overload).status(Status.FEASIBLE) : solution).build();
  }
}
