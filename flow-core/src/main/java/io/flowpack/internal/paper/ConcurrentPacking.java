package io.flowpack.internal.paper;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.graph.PathTally;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.Solution;
import io.flowpack.packing.Answer;
import io.flowpack.packing.PackingSolver;
import io.flowpack.packing.PaperBounds;
import io.flowpack.packing.RowValues;
import io.flowpack.packing.Weights;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Concurrent flow and congestion as in the paper's conclusion. Each step draws a demand in
 * proportion to its amount and routes c units, the least capacity, on its shortest path; so a
 * link's weight grows by 1 + εc/c(e) for each use.
 */
public final class ConcurrentPacking {
  private final Instance instance;
  private final ArcGraph graph;
  private final List<Demand> demands;
  private final Run run;
  private final PathFinder finder;
  private final Checkpoints checkpoints;
  private final SplittableRandom random;
  private final PathTally drawn = new PathTally();
  private final double[] amountUpTo;
  private final double leastCapacity;
  private boolean warned;

  private ConcurrentPacking(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    graph = instance.graph;
    demands = instance.problem.demands();
    finder = new PathFinder(instance);
    checkpoints = new Checkpoints(instance, run);
    random = new SplittableRandom(run.seed);
    amountUpTo = demands.stream().mapToDouble(Demand::amount).toArray();
    for (int k = 1; k < amountUpTo.length; k++) {
      amountUpTo[k] += amountUpTo[k - 1];
    }
    leastCapacity = graph.leastCapacity();
  }

  public static Solution solve(Instance instance, Run run) {
    if (!instance.unreachable(instance::isOpen).isEmpty()) {
      throw instance.unroutable();
    }
    ConcurrentPacking packing = new ConcurrentPacking(instance, run);
    PackingSolver.of(packing::query, instance.graph.linkCount, 1)
        .withListener(state -> !packing.checkpoints.isFinished())
        .pack(run.epsilon, Long.MAX_VALUE);
    return packing.checkpoints.solution();
  }

  private Answer<DemandPath> query(Weights weights) {
    if (checkpoints.isDue()) {
      checkpoint(weights);
    }
    int found = Arrays.binarySearch(amountUpTo, random.nextDouble(totalAmount()));
    DemandPath path = finder.shortest(found >= 0 ? found : ~found, weights);
    drawn.add(path.demand(), path.links(), 1);
    return Answer.goodEnough(
        path, RowValues.sparse(path.links().toArray(), e -> leastCapacity / graph.capacity[e]));
  }

  /** Rescales each demand's mix of paths to its amount; one never drawn takes its shortest path. */
  private void checkpoint(Weights weights) {
    if (checkpoints.abandon()) {
      return;
    }
    double[] draws = IntStream.range(0, demands.size()).mapToDouble(drawn::routed).toArray();
    PathTally routing =
        drawn.reweighted((k, path) -> path.flow() / draws[k] * demands.get(k).amount());
    double travel = 0;
    for (Origin origin : instance.origins) {
      if (checkpoints.abandon()) {
        return;
      }
      PathFinder.Paths tree = finder.from(origin, weights);
      for (int i = 0; i < origin.size(); i++) {
        int k = origin.demands[i];
        travel += origin.amounts[i] * tree.distance().applyAsDouble(i);
        if (draws[k] == 0) {
          routing.add(k, tree.path().apply(i).links(), origin.amounts[i]);
        }
      }
    }
    double[] length = finder.lengths(weights);
    double bound = travel == 0 ? 0 : travel / graph.volume(length);
    double congestion = graph.peakUtilization(instance.loads(routing));
    if (instance.problem.objective().scalesCapacity()) {
      checkpoints.record(routing, congestion, new Dual(bound, length));
    } else {
      checkpoints.record(
          routing.reweighted((k, path) -> path.flow() / congestion),
          1 / congestion,
          new Dual(1 / bound, length));
    }
    if (!warned && bound > 0) {
      warned = true;
      double optimum = leastCapacity * bound / totalAmount();
      Checkpoints.warnIfLong(
          run, (double) PaperBounds.packingIterations(graph.linkCount, 1, run.epsilon, optimum));
    }
  }

  private double totalAmount() {
    return amountUpTo[amountUpTo.length - 1];
  }
}
