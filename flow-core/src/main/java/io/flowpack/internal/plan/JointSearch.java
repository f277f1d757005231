package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Plans a mesh, or a network that is mostly still to be built. There a scenario depends on most
 * circuits at once, which takes cutting planes hundreds of passes; a {@link JointRouting} moves all
 * at once.
 */
final class JointSearch {
  /** Scenarios × (demands + links) for which paths and tolls are kept. */
  private static final long MOST_ENTRIES = 8_000_000;

  private static final int ROUNDS_PER_CHECK = 4;

  private static final double FIRST_STIFFNESS = 2;

  /** The links' own cost fades with each round. */
  private static final double FIRST_COST_SHARE = 0.03;

  private static final double COST_SHARE_KEPT = 0.75;

  /** Stiffer tolls bring loads and purchases together, and softer ones let the bound rise. */
  private static final double STIFFNESS_STEP = 2;

  /**
   * Tolls change when one side's gap is this many times the other's. Stiff tolls hold the bound
   * still, so it goes first.
   */
  private static final double LAGGING_PLAN = 6;

  private static final double LAGGING_BOUND = 1.3;

  /** The bound has done its part once it leaves this share of the gap. */
  private static final double BOUND_SHARE_OF_GAP = 0.8;

  /** The same for the plan. */
  private static final double PLAN_SHARE_OF_GAP = 0.65;

  /**
   * From this round on, and within this many times the gap, the tolls only waver, and a longer mean
   * of them is the better proof.
   */
  private static final int LATE_ROUND = 32;

  private static final double LATE_GAP = 6;

  /**
   * The master weighs the scenarios' lengths anew, which gains a little, once the gap is this near.
   */
  private static final double NEAR_THE_GAP = 1.5;

  /** This share of the gap may go to keeping loads clear of the capacities that are not raised. */
  private static final double ROOM = 0.15;

  /** It has stalled after this many checks that leave the gap above this share of itself. */
  private static final int MOST_IDLE_CHECKS = 16;

  private static final double IDLE_SHARE_OF_GAP = 0.9;

  /** The cheapest plan so far, and the loads of each scenario that it is bought for. */
  double[] best = new double[0];

  double[][] loads = new double[0][];

  private final JointRouting routing;
  private final Circuits circuits;
  private final ArcGraph graph;
  private final Master master;
  private final Run run;

  /** The latest that came near the best bound, unless the master has them. */
  private List<Inequality> inequalities = List.of();

  /** Those that are the best proof just as they are. */
  private List<Inequality> ownProof = List.of();

  private double bound;
  private int rounds;

  JointSearch(JointRouting routing, Circuits circuits, ArcGraph graph, Master master, Run run) {
    this.routing = routing;
    this.circuits = circuits;
    this.graph = graph;
    this.master = master;
    this.run = run;
    keepIf(plan -> true);
  }

  /** A link that cannot be upgraded would come within its capacity only in the limit. */
  static boolean isPossible(ScenarioSet scenarios, Circuits circuits) {
    ArcGraph graph = scenarios.instance.graph;
    return scenarios.size() > 1
        && IntStream.range(0, graph.linkCount)
            .allMatch(e -> !graph.isLimited(e) || circuits.isForSale(circuits.ofLink[e]))
        && (long) scenarios.size() * (scenarios.instance.problem.demands().size() + graph.linkCount)
            <= MOST_ENTRIES;
  }

  int rounds() {
    return rounds;
  }

  /** Leaves the master with the best inequalities that it has found. */
  void runUntil(double gap, double timeShare) {
    Run within = run.part(run.epsilon, run.threads, timeShare);
    routing.stiffness = FIRST_STIFFNESS;
    routing.costShare = FIRST_COST_SHARE;
    double lastGap = POSITIVE_INFINITY;
    for (int idle = 0; idle < MOST_IDLE_CHECKS && gap() > gap && !within.shouldStop(); idle++) {
      for (int i = 0; i < ROUNDS_PER_CHECK && gap() > gap && !within.shouldStop(); i++) {
        round();
        keepIf(plan -> circuits.cost(plan) < circuits.cost(best));
        routing.costShare *= COST_SHARE_KEPT;
      }
      steerBy(measureBound(), gap);
      routing.leaveRoom(gap * ROOM, gap * ROOM * bound);
      if (gap() <= NEAR_THE_GAP * gap) {
        tellMaster();
      }
      if (gap() < IDLE_SHARE_OF_GAP * lastGap) {
        lastGap = gap();
        idle = 0;
      }
    }
    tellMaster();
  }

  /** In modules, its fractions are no plan yet. */
  void round() {
    run.report(rounds++, circuits.inModules() ? Double.NaN : circuits.costWithSetups(best), bound);
    routing.round();
  }

  private double gap() {
    return Solution.gap(circuits.cost(best), bound);
  }

  boolean keepIf(Predicate<double[]> isBetter) {
    double[][] now = routing.loads();
    double[] plan = needed(now);
    boolean better = isBetter.test(plan);
    if (better) {
      best = plan;
      loads = now;
    }
    return better;
  }

  private double[] needed(double[][] byScenario) {
    double[] peak = new double[graph.linkCount];
    for (double[] load : byScenario) {
      Arrays.setAll(peak, e -> Math.max(peak[e], load[e]));
    }
    return circuits.needed(graph, peak, Primal.FITS);
  }

  private double measureBound() {
    List<Inequality> found =
        routing.inequalities(gap() < LATE_GAP * run.epsilon && rounds >= LATE_ROUND);
    double now = total(found);
    ownProof = now > total(ownProof) ? found : ownProof;
    if (now > bound / (1 + run.epsilon)) {
      bound = Math.max(bound, now);
      inequalities = found;
    }
    return now;
  }

  private void tellMaster() {
    master.add(inequalities);
    inequalities = List.of();
    master.solveWithin(run.pastGrace());
    bound = Math.max(master.bound(), total(ownProof));
  }

  private static double total(List<Inequality> some) {
    return some.stream().mapToDouble(inequality -> inequality.shortfall).sum();
  }

  /**
   * Returns the lengths of each scenario if they prove more than the master, which may lack the
   * time.
   */
  Optional<Map<Integer, double[]>> betterProof() {
    Map<Integer, double[]> lengths = new TreeMap<>();
    for (Inequality inequality : ownProof) {
      if (inequality.shortfall > 0) {
        // Rounding must not lift them over the prices.
        lengths.put(
            inequality.scenario,
            Arrays.stream(inequality.byLink(graph)).map(length -> length * (1 - 1e-10)).toArray());
      }
    }
    return Optional.of(lengths).filter(own -> total(ownProof) > master.bound() * (1 + 1e-6));
  }

  /** The cost of the purchases that the tolls point to lies between the bound and the plan. */
  private void steerBy(double boundNow, double gap) {
    double middle = circuits.cost(routing.purchases());
    double above = circuits.cost(needed(routing.loads())) - middle;
    double below = middle - boundNow;
    double bestAbove = circuits.cost(best) - middle;
    if (bestAbove <= PLAN_SHARE_OF_GAP * gap * middle && bestAbove < middle - bound) {
      routing.stiffness /= STIFFNESS_STEP;
    } else if (above > LAGGING_PLAN * below
        || (middle <= bound * (1 + BOUND_SHARE_OF_GAP * gap) && above > below)) {
      routing.stiffness *= STIFFNESS_STEP;
    } else if (below > LAGGING_BOUND * above) {
      routing.stiffness /= STIFFNESS_STEP;
    }
  }

  /** Returns the search for a plan on fewer circuits, which goes on from this one. */
  FewerCircuits fewerCircuits() {
    routing.stiffness = Math.max(FIRST_STIFFNESS, routing.stiffness);
    routing.costShare = 0;
    return new FewerCircuits(this, routing, circuits, new Closures(circuits, graph), run);
  }
}
