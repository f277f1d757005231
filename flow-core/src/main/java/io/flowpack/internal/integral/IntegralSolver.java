package io.flowpack.internal.integral;

import io.flowpack.internal.exact.SingleCommodity;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.graph.PathTally;
import io.flowpack.internal.paper.MaxFlowPacking;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Routes whole pieces, and certifies them with the fractional problem's lengths. */
public final class IntegralSolver {
  /** The fractional solve gets this share of the gap and of the time; the search needs the rest. */
  private static final double FRACTIONAL_SHARE = 0.2;

  /** A relaxation that is exactly tight closes slowly, and its last rounds do not help rounding. */
  private static final int MOST_FRACTIONAL_ROUNDS = 120;

  private final Instance instance;
  private final Run run;
  private final Solution relaxed;
  private final double integralBound;
  private final SplittableRandom random;
  private boolean cutShort;

  /** Solves the fractional problem. */
  public IntegralSolver(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    random = new SplittableRandom(run.seed);
    Instance fractional = instance.fractional(instance.problem.objective());
    double epsilon = Math.min(run.epsilon, 0.05) * FRACTIONAL_SHARE;
    Solution first = relax(fractional, run.part(epsilon, run.threads, FRACTIONAL_SHARE));
    relaxed =
        first.status().hasRouting() ? first : relax(fractional, run.part(epsilon, run.threads, 1));
    integralBound =
        relaxed.status().hasRouting() ? IntegralBound.of(instance, relaxed.bound()) : Double.NaN;
  }

  private static Solution relax(Instance fractional, Run run) {
    return SingleCommodity.appliesTo(fractional.problem)
        ? SingleCommodity.solve(fractional, run)
        : new TunedSolver(fractional, run).limitedTo(MOST_FRACTIONAL_ROUNDS).solve();
  }

  public Solution roundAtRandom() {
    return solve(
        () -> Pieces.following(instance, relaxed.routing()),
        placement -> {
          new Rounder(placement, run).atRandom(random);
          placement.save();
        });
  }

  /** The paths owe nothing to the fractional flow; only the bound does. */
  public Solution roundObliviously() {
    return solve(
        () -> Pieces.oblivious(instance),
        placement -> {
          cutShort = !new Rounder(placement, run).obliviously();
          placement.save();
        });
  }

  public Solution roundAndSearch() {
    Objective objective = instance.problem.objective();
    return solve(
        () -> Pieces.following(instance, relaxed.routing()),
        placement -> {
          new Rounder(placement, run)
              .byEstimator(
                  objective == Objective.CONGESTION && integralBound > 0 ? integralBound : 1);
          Scoreboard board = new Scoreboard(placement, integralBound, run);
          switch (objective) {
            case CONGESTION -> PeakSearch.improve(placement, board, random);
            case UPGRADE -> OverflowSearch.improve(placement, board, random);
            default -> new AdmissionSearch(placement, dual().length, random).improve(board);
          }
        });
  }

  /** The paper's integer packing, for integral max-flow. */
  public Solution pack() {
    return relaxed.status().hasRouting()
        ? new MaxFlowPacking(instance, run).integral(dual())
        : unknown();
  }

  private Solution solve(Supplier<List<Piece>> pieces, Consumer<Placement> place) {
    if (!relaxed.status().hasRouting()) {
      return unknown();
    }
    Placement placement = new Placement(instance, pieces.get());
    place.accept(placement);
    PathTally routing = placement.savedRouting();
    double[] load = instance.loads(routing);
    double value =
        switch (instance.problem.objective()) {
          case CONGESTION -> instance.graph.peakUtilization(load);
          case UPGRADE -> instance.graph.upgradeCost(load);
          default -> routing.total();
        };
    return instance
        .solution(routing, load, value, dual(), run.epsilon)
        .integralBound(integralBound)
        .stoppedEarly(cutShort || run.isInterrupted())
        .build();
  }

  private Dual dual() {
    return new Dual(relaxed.bound(), relaxed.lengths().toArray());
  }

  private Solution unknown() {
    return Solution.builder(instance.problem).epsilon(run.epsilon).stoppedEarly(true).build();
  }
}
