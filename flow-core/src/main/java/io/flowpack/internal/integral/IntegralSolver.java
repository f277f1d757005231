package io.flowpack.internal.integral;

import com.google.common.collect.Lists;
import io.flowpack.internal.exact.SingleCommodity;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.paper.MaxFlowPacking;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.TunedSolver;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.TrieRouting;
import io.flowpack.internal.tuned.restarts.WarmStart;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Routes whole pieces, and certifies them with the fractional problem's lengths. */
public final class IntegralSolver {
  /** The fractional solve gets this share of the gap and of the time; the search needs the rest. */
  private static final double FRACTIONAL_SHARE = 0.2;

  /** If that time gave no routing, any will do, so that some is left for rounding. */
  private static final double ROUGH_GAP = 0.5;

  /** A relaxation that is exactly tight closes slowly, and its last rounds do not help rounding. */
  private static final int MOST_FRACTIONAL_ROUNDS = 120;

  /** The share of the time left that the search may use, where its paths are then shortened. */
  private static final double SEARCH_SHARE = 0.97;

  private final Instance instance;
  private final Run run;
  private final Solution relaxed;
  private final double integralBound;
  private final SplittableRandom random;
  private final BooleanSupplier pastGrace;
  private boolean cutShort;
  private double shorteningSeconds;

  /** Solves the fractional problem. */
  public IntegralSolver(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    random = new SplittableRandom(run.seed);
    pastGrace = run.pastGrace();
    Instance fractional = instance.fractional(instance.problem.objective());
    double epsilon = Math.min(run.epsilon, 0.05) * FRACTIONAL_SHARE;
    Solution first = relax(fractional, run.part(epsilon, run.threads, FRACTIONAL_SHARE));
    relaxed =
        first.status() != Status.UNKNOWN
            ? first
            : relax(fractional, run.part(ROUGH_GAP, run.threads, 1));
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
        () -> Pieces.following(instance, relaxed.routing(), this::checkTime),
        placement -> {
          new Rounder(placement, this::checkTime).atRandom(random);
          placement.save();
        });
  }

  /** The paths owe nothing to the fractional flow; only the bound does. */
  public Solution roundObliviously() {
    // Until the rounding has finished.
    cutShort = true;
    return solve(
        () -> Pieces.oblivious(instance, this::checkTime),
        placement -> {
          new Rounder(placement, this::checkTime).obliviously();
          cutShort = false;
          placement.save();
        });
  }

  /** Whether whole paths answer a fractional problem that allows one path for each demand. */
  public static boolean givesSinglePaths(Instance instance) {
    return !instance.problem.objective().capsDemands()
        && (!instance.problem.objective().buysCapacity()
            || Arrays.stream(instance.graph.price).allMatch(Double::isFinite));
  }

  public static Solution onSinglePaths(Instance instance, boolean shorten, Run run) {
    Problem problem = instance.problem;
    boolean concurrent = problem.objective().scalesDemands();
    Solution whole =
        new IntegralSolver(
                new Instance(
                    problem.asking(
                        concurrent ? Objective.CONGESTION : problem.objective(),
                        FlowKind.UNSPLITTABLE)),
                run)
            .roundAndSearch(shorten);
    if (!whole.status().hasRouting()) {
      return Solution.builder(problem)
          .status(whole.status())
          .epsilon(run.epsilon)
          .lengths(whole.lengths())
          .stoppedEarly(whole.stoppedEarly())
          .build();
    }
    double scale = concurrent ? 1 / whole.value() : 1;
    return instance
        .solution(
            k ->
                Lists.transform(
                    whole.paths(k), path -> new PathFlow(path.flow() * scale, path.links())),
            concurrent ? scale : whole.value(),
            new Dual(concurrent ? 1 / whole.bound() : whole.bound(), whole.lengths().toArray()),
            run.epsilon)
        .stoppedEarly(whole.stoppedEarly())
        .shorteningSeconds(whole.shorteningSeconds())
        .build();
  }

  public Solution roundAndSearch(boolean shorten) {
    Objective objective = instance.problem.objective();
    return solve(
        () -> Pieces.following(instance, relaxed.routing(), this::checkTime),
        placement -> {
          new Rounder(placement, this::checkTime)
              .byEstimator(objective.scalesCapacity() && integralBound > 0 ? integralBound : 1);
          boolean straightens = shorten && !objective.paysLinkCosts();
          Scoreboard board =
              new Scoreboard(placement, integralBound, straightens ? run.first(SEARCH_SHARE) : run);
          switch (objective) {
            case CONGESTION -> PeakSearch.improve(placement, board, random);
            case UPGRADE -> OverflowSearch.improve(placement, board, random);
            case MIN_COST -> CostSearch.improve(placement, board, random);
            default -> new AdmissionSearch(placement, dual().length, random).improve(board);
          }
          double start = run.seconds();
          if (straightens && !run.shouldStop()) {
            Straightening.apply(placement, run);
            shorteningSeconds = run.seconds() - start;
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
    if (relaxed.status() == Status.INFEASIBLE) {
      return Solution.builder(instance.problem)
          .status(Status.INFEASIBLE)
          .epsilon(run.epsilon)
          .lengths(relaxed.lengths())
          .build();
    }
    if (!relaxed.status().hasRouting()) {
      return unknown();
    }
    try {
      List<Piece> cut = pieces.get();
      checkTime();
      Placement placement = new Placement(instance, cut);
      place.accept(placement);
      return solution(placement.savedRouting(), placement.savedLoads(), placement.savedAmount());
    } catch (CancellationException tooLate) {
      TrieRouting fractional =
          relaxed.routing() instanceof TrieRouting tries
              ? tries
              : new TrieRouting(instance, WarmStart.paths(new Flows(instance, run), relaxed), 1);
      QuickRounding quick = new QuickRounding(instance, fractional);
      return solution(quick.routing, quick.load, quick.carried);
    }
  }

  /** Giving each of many demands a first path takes seconds. */
  private void checkTime() {
    if (pastGrace.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  private Solution solution(Routing routing, double[] load, double carried) {
    if (instance.problem.objective().paysLinkCosts()
        && (carried == 0 || instance.graph.peakUtilization(load) > 1 + Link.CAPACITY_TOLERANCE)) {
      run.notice(
          "the demands fit in fractions, but no whole paths were found that do; the objective"
              + " congestion shows how near they come");
      return unknown();
    }
    double value =
        switch (instance.problem.objective()) {
          case CONGESTION -> instance.graph.peakUtilization(load);
          case UPGRADE -> instance.graph.upgradeCost(load);
          case MIN_COST -> instance.graph.totalCost(load);
          default -> carried;
        };
    return instance
        .solution(routing, load, value, dual(), run.epsilon)
        .integralBound(integralBound)
        .shorteningSeconds(shorteningSeconds)
        .stoppedEarly(cutShort || run.isCancelled())
        .build();
  }

  private Dual dual() {
    return new Dual(relaxed.bound(), relaxed.lengths().toArray());
  }

  private Solution unknown() {
    return Solution.builder(instance.problem).epsilon(run.epsilon).stoppedEarly(true).build();
  }
}
