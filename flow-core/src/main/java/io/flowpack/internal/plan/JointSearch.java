package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Plans a network that is mostly still to be built. There nearly every scenario needs nearly every
 * circuit, which takes cutting planes hundreds of passes; a {@link JointRouting} moves all at once.
 */
final class JointSearch {
  /** Scenarios × (demands + links) for which paths and tolls are kept. */
  private static final long MOST_ENTRIES = 8_000_000;

  private static final int ROUNDS_PER_CHECK = 4;

  private static final double FIRST_STIFFNESS = 2;

  /** Friction fades with each round, and the stiffness is steered once it is all but gone. */
  private static final double FIRST_FRICTION = 0.6;

  private static final double FRICTION_KEPT = 0.75;
  private static final double NO_FRICTION = 0.01;

  /** Stiffer tolls bring loads and purchases together, and softer ones let the bound rise. */
  private static final double STIFFNESS_STEP = 2;

  private static final double UNEVEN_GAPS = 1.3;

  /**
   * The master weighs the scenarios' lengths anew, which gains a little, once the gap is this near.
   */
  private static final double NEAR_THE_GAP = 1.5;

  /** It has stalled after this many checks that leave the gap above this share of itself. */
  private static final int MOST_IDLE_CHECKS = 16;

  private static final double IDLE_SHARE_OF_GAP = 0.9;

  /** While circuits are closed only the cost counts, so tolls are this much stiffer. */
  private static final double THINNING_STIFFNESS = 4;

  private static final int ROUNDS_PER_TRIAL = 8;

  /**
   * How circuits are closed.
   *
   * @param share of the closures that seem to pay, that are tried at once; each failure divides it
   *     by 3
   */
  private record Thinning(double share, int mostFailures) {
    static final Thinning SLIVERS = new Thinning(0.1, 2);
    static final Thinning SETUPS = new Thinning(0.2, 4);
  }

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
  private List<Inequality> unweighed = List.of();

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
  static boolean suits(ScenarioSet scenarios, Circuits circuits) {
    ArcGraph graph = scenarios.instance.graph;
    long open = IntStream.range(0, graph.linkCount).filter(scenarios.instance::isOpen).count();
    long built = Arrays.stream(graph.capacity).filter(capacity -> capacity > 0).count();
    return scenarios.size() > 1
        && 2 * built < open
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
    routing.friction = FIRST_FRICTION;
    double lastGap = POSITIVE_INFINITY;
    for (int idle = 0; idle < MOST_IDLE_CHECKS && gap() > gap && !within.shouldStop(); idle++) {
      for (int i = 0; i < ROUNDS_PER_CHECK && gap() > gap && !within.shouldStop(); i++) {
        round();
        keepIf(plan -> circuits.cost(plan) < circuits.cost(best));
        routing.friction *= FRICTION_KEPT;
      }
      steerBy(measureBound());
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
  private void round() {
    run.report(rounds++, circuits.inModules() ? Double.NaN : circuits.costWithSetups(best), bound);
    routing.round();
  }

  private double gap() {
    return Solution.gap(circuits.cost(best), bound);
  }

  private boolean keepIf(Predicate<double[]> isBetter) {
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
    List<Inequality> found = routing.inequalities();
    double now = total(found);
    unweighed = now > total(unweighed) ? found : unweighed;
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
    bound = Math.max(master.bound(), total(unweighed));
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
    for (Inequality inequality : unweighed) {
      if (inequality.shortfall > 0) {
        // Rounding must not lift them over the prices.
        lengths.put(
            inequality.scenario,
            Arrays.stream(inequality.byLink(graph)).map(length -> length * (1 - 1e-10)).toArray());
      }
    }
    return Optional.of(lengths).filter(own -> total(unweighed) > master.bound() * (1 + 1e-6));
  }

  /** The cost of the purchases that the tolls point to lies between the bound and the plan. */
  private void steerBy(double boundNow) {
    double middle = circuits.cost(routing.added);
    double above = circuits.cost(needed(routing.loads())) - middle;
    double below = middle - boundNow;
    if (routing.friction < NO_FRICTION && above > UNEVEN_GAPS * below) {
      routing.stiffness *= STIFFNESS_STEP;
    } else if (routing.friction < NO_FRICTION && below > UNEVEN_GAPS * above) {
      routing.stiffness /= STIFFNESS_STEP;
    }
  }

  /** Closes new circuits for as long as the plan costs no more than this. */
  void thinWithin(double mostCost) {
    thin(
        plan ->
            circuits.cost(plan) <= mostCost && Circuits.purchases(plan) < Circuits.purchases(best),
        () -> mostCost - circuits.cost(routing.added),
        Thinning.SLIVERS);
  }

  /** Closes new circuits for as long as that saves more in setup costs than it adds. */
  void thinForSetupCosts() {
    thin(
        plan -> circuits.costWithSetups(plan) < circuits.costWithSetups(best),
        () -> 0,
        Thinning.SETUPS);
  }

  /** Takes the test of a plan, and how much dearer the next may be. */
  private void thin(Predicate<double[]> isBetter, DoubleSupplier room, Thinning how) {
    routing.stiffness = THINNING_STIFFNESS * Math.max(FIRST_STIFFNESS, routing.stiffness);
    routing.friction = 0;
    routing.level = 1 - run.epsilon / 4;
    Closures closures = new Closures(circuits, graph);
    double share = how.share;
    for (int failures = 0; failures < how.mostFailures && !run.shouldStop(); ) {
      BitSet batch = closures.choose(routing.added, routing.closed(), room.getAsDouble(), share);
      Runnable undo = routing.checkpoint();
      boolean routed = routing.close(batch);
      boolean kept = routed && settles(isBetter);
      if (batch.isEmpty()) {
        return;
      }
      if (!kept) {
        undo.run();
        // A batch that cuts demands off is found out at once. Sparing one of it makes the next
        // differ.
        if (!routed || batch.cardinality() == 1) {
          closures.spare(batch.nextSetBit(0));
        }
        failures += routed ? 1 : 0;
        share /= batch.cardinality() == 1 ? 1 : 3;
      }
    }
  }

  /** The next trial is judged against this one, so it does not end with its first success. */
  private boolean settles(Predicate<double[]> isBetter) {
    boolean kept = false;
    for (int i = 0;
        i < (kept ? ROUNDS_PER_TRIAL / 2 : ROUNDS_PER_TRIAL) && !run.shouldStop();
        i++) {
      round();
      kept |= keepIf(isBetter);
    }
    return kept;
  }
}
