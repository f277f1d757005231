package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.ModuleProof;
import io.flowpack.model.Solution;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * Whole modules and setups, by branch and cut. The master proposes counts, and the scenarios accept
 * them or answer with an inequality. A {@link BoundTree} raises the bound, in turn with a {@link
 * NearbySearch} that lowers the cost.
 */
final class ModuleSearch {
  /** The work charged for each node, so that nodes that solve nothing still use it up. */
  private static final long WORK_PER_NODE = 10_000;

  /** The work spent around the best plan, for each unit spent on the tree. */
  private static final double NEARBY_PER_TREE = 1.5;

  /** The share of the tree's work that may go into routing its fractional points. */
  private static final double ROUTING_SHARE = 0.4;

  /** Without a time limit, the search ends after this much work without a gain: some seconds. */
  private static final double PATIENCE = 4e9;

  private static final double MOST_WORK = 1e11;

  /** A higher bound is a gain once the gap is under this share of what it was. */
  private static final double GAINED_SHARE_OF_GAP = 0.85;

  private final ScenarioSet scenarios;
  private final WholeMaster master;
  private final PlanTrials trials;
  private final BoundTree tree;
  private final NearbySearch nearby;
  private final SeparationOracle separation;
  private final Run run;
  private long stepsBefore;
  private long workAtLastGain;
  private double costAtLastGain = POSITIVE_INFINITY;
  private double gapAtLastGain = POSITIVE_INFINITY;
  private long treeWork;
  private long treeRoutingWork;
  private long nearbyWork;

  ModuleSearch(
      ScenarioSet scenarios,
      CutOff cutOff,
      Circuits circuits,
      ModuleColumns modules,
      Master fractional,
      SeparationOracle separation,
      List<double[]> starts,
      Run run) {
    this.scenarios = scenarios;
    this.separation = separation;
    this.run = run;
    ArcGraph graph = scenarios.instance.graph;
    WholePlan start =
        starts.stream()
            .map(
                amounts ->
                    new WholePlan(circuits, modules, amounts, new double[modules.size.length]))
            .min(Comparator.comparingDouble(plan -> plan.cost))
            .orElseThrow();
    SearchColumns columns = new SearchColumns(circuits, modules, fractional.unit, run.epsilon);
    master =
        new WholeMaster(
            columns,
            graph,
            s -> new CutSearch(scenarios, cutOff, circuits, s),
            start.cost,
            run.seed);
    double[] nothing = new double[columns.count];
    fractional.inequalities.forEach(inequality -> master.add(inequality, nothing));
    trials = new PlanTrials(scenarios, circuits, modules, fractional, master, separation, start);
    // Even a search that has no time left gets the bound of the rows that are known.
    BooleanSupplier tooLate = run.pastGrace();
    tree = new BoundTree(master, trials, () -> run.shouldStop() && tooLate.getAsBoolean());
    nearby = new NearbySearch(master, trials, circuits, graph, this::isDone, run.seed);
  }

  WholePlan best() {
    return trials.best;
  }

  ModuleProof proof() {
    return ProofWriter.of(tree.root, tree.bound(), master.columns, scenarios);
  }

  void run(long stepsSoFar) {
    stepsBefore = stepsSoFar;
    if (goesOn()) {
      nearby.dive();
    }
    // At least as much time is left for finding plans.
    Run cutting = run.part(run.epsilon, run.threads, 0.5);
    tree.cutAtRoot(() -> goesOn() && !cutting.shouldStop());
    if (goesOn()) {
      nearby.dive();
    }
    while (goesOn()) {
      long before = work();
      if (tree.canGrow() && NEARBY_PER_TREE * treeWork <= nearbyWork) {
        long routed = separation.work();
        tree.grow(treeRoutingWork <= ROUTING_SHARE * treeWork);
        treeRoutingWork += separation.work() - routed;
        treeWork += work() - before;
      } else {
        nearby.searchRegion(tree.lastSolution);
        nearbyWork += work() - before;
      }
    }
  }

  private long work() {
    return master.work() + separation.work() + WORK_PER_NODE * (tree.nodes + nearby.nodes);
  }

  /** Reports how far it is, and returns whether there is more to do. */
  private boolean goesOn() {
    double cost = trials.best.cost;
    double gap = Solution.gap(cost, tree.bound());
    if (cost < costAtLastGain || gap < GAINED_SHARE_OF_GAP * gapAtLastGain) {
      workAtLastGain = work();
      costAtLastGain = cost;
      gapAtLastGain = gap;
    }
    run.report(stepsBefore + tree.nodes + nearby.nodes, cost, tree.bound());
    return !isDone();
  }

  private boolean isDone() {
    return run.certifies(trials.best.cost, tree.bound())
        || tree.bound() > trials.cutoff() * master.money
        || run.shouldStop()
        || (!run.hasTimeLimit() && (work() - workAtLastGain > PATIENCE || work() > MOST_WORK));
  }
}
