package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.master.CoveringLp;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Whole modules, by branch and cut. The master proposes counts, and the scenarios accept them or
 * answer with an inequality. Searches of the whole tree alternate with small ones around the best
 * plan.
 */
final class ModuleSearch {
  /** A count this near a whole number is one. */
  private static final double WHOLE = 1e-6;

  /** The nodes of a search near the best plan. The whole tree starts with as many, and doubles. */
  private static final int NODES_NEARBY = 300;

  private static final int MOST_NODES = 1 << 20;

  /** The circuits that are free in a search nearby. It grows while such searches finish. */
  private static final int FIRST_REGION = 12;

  private static final int LEAST_REGION = 3;
  private static final int DRAWS_PER_CIRCUIT = 20;

  /** One search nearby in this many may also add modules outside its region. */
  private static final int ADD_ELSEWHERE_ONE_IN = 3;

  /**
   * Branching scores are raised at random by up to this share, so that repeated searches differ.
   */
  private static final double BRANCHING_NOISE = 0.3;

  /** The work charged for each node, so that nodes that solve nothing still use it up. */
  private static final long WORK_PER_NODE = 1000;

  /** The work spent around the best plan, for each unit spent on the whole tree. */
  private static final int NEARBY_PER_WHOLE = 3;

  /** Keeps the recursion within the stack. */
  private static final int MOST_DEPTH = 2000;

  /**
   * Without a time limit, the search ends after this much work without a gain, which is some
   * seconds.
   */
  private static final double PATIENCE = 4e9;

  private static final double MOST_WORK = 1e11;

  double[] best;

  /** No counts cost less. */
  double bound;

  private final ModuleColumns columns;
  private final Circuits circuits;
  private final ArcGraph graph;
  private final Master fractional;
  private final WholeMaster master;
  private final CoveringLp lp;
  private final SeparationOracle separation;
  private final Run run;
  private final SplittableRandom random;
  private final double[] most;
  private final double step;
  private long steps;
  private long workAtLastGain;
  private int nodesLeft;

  /** The least value of any part of the tree that was left unsearched. */
  private double unsearched;

  ModuleSearch(
      ModuleColumns columns,
      Circuits circuits,
      ArcGraph graph,
      Master fractional,
      SeparationOracle separation,
      double[] start,
      Run run) {
    this.columns = columns;
    this.circuits = circuits;
    this.graph = graph;
    this.fractional = fractional;
    this.separation = separation;
    this.run = run;
    best = columns.covering(start);
    bound = fractional.bound();
    master = new WholeMaster(columns);
    lp = master.lp;
    random = new SplittableRandom(run.seed);
    step = columns.priceStep();
    double plenty = 2 * Arrays.stream(start).sum();
    most =
        IntStream.range(0, best.length)
            .mapToDouble(
                j ->
                    best[j]
                        + Math.ceil(
                            columns.price[j] > 0
                                ? cost() / columns.price[j]
                                : plenty / columns.size[j]))
            .toArray();
    fractional.inequalities.forEach(inequality -> master.add(inequality, best));
  }

  double cost() {
    return columns.cost(best);
  }

  void run(long stepsSoFar) {
    steps = stepsSoFar;
    workAtLastGain = work();
    int region = FIRST_REGION;
    for (int nodes = NODES_NEARBY; !isDone(); nodes = Math.min(nodes * 2, MOST_NODES)) {
      long before = work();
      IntStream.range(0, best.length).forEach(j -> lp.bound(j, 0, most[j]));
      search(nodes);
      raiseBound(Math.min(cost(), unsearched));
      for (long until = work() + NEARBY_PER_WHOLE * (work() - before);
          work() < until && !isDone(); ) {
        confineTo(region(region));
        search(NODES_NEARBY);
        region =
            Ints.constrainToRange(
                nodesLeft > 0 ? region + 1 : region - 2,
                LEAST_REGION,
                Math.max(LEAST_REGION, circuits.count));
      }
    }
  }

  private long work() {
    return lp.work() + separation.work() + WORK_PER_NODE * steps;
  }

  private boolean isDone() {
    return run.certifies(cost(), bound)
        || run.shouldStop()
        || (!run.hasTimeLimit() && (work() - workAtLastGain > PATIENCE || work() > MOST_WORK));
  }

  private void raiseBound(double value) {
    double rounded = step > 0 ? Math.ceil(value / step * (1 - WHOLE)) * step : value;
    bound = Math.min(cost(), Math.max(bound, rounded));
    run.report(steps, cost(), bound);
  }

  /** Returns about this many circuits that lie together, starting at a purchase. */
  private BitSet region(int size) {
    BitSet region = new BitSet();
    int[] bought = IntStream.range(0, best.length).filter(j -> best[j] > 0).toArray();
    IntList nodes = new IntList();
    nodes.add(
        graph.head[2 * circuits.links[columns.circuit[bought[random.nextInt(bought.length)]]][0]]);
    for (int tries = 0; region.cardinality() < size && tries < DRAWS_PER_CIRCUIT * size; tries++) {
      int node = nodes.get(random.nextInt(nodes.size()));
      int[] arcs =
          Ints.concat(
              graph.arcsInto(node),
              Arrays.copyOfRange(graph.slotArc, graph.firstSlot[node], graph.firstSlot[node + 1]));
      int arc = arcs[random.nextInt(arcs.length)];
      region.set(circuits.ofLink[ArcGraph.link(arc)]);
      nodes.add(graph.head[arc] == node ? graph.tail(arc) : graph.head[arc]);
    }
    return region;
  }

  /** Outside the region the best plan stays; now and then, more may be added to it. */
  private void confineTo(BitSet region) {
    boolean mayAdd = random.nextInt(ADD_ELSEWHERE_ONE_IN) == 0;
    for (int j = 0; j < best.length; j++) {
      boolean free = region.get(columns.circuit[j]);
      lp.bound(j, free ? 0 : best[j], free || mayAdd ? Math.max(most[j], best[j]) : best[j]);
    }
  }

  private void search(int nodes) {
    nodesLeft = nodes;
    unsearched = POSITIVE_INFINITY;
    branch(0, 0);
  }

  private void branch(int depth, double parentValue) {
    double value = parentValue;
    while (nodesLeft-- > 0 && depth < MOST_DEPTH && !isDone()) {
      steps++;
      if (!lp.solve(
          (cost() - Math.max(step * (1 - 1e-3), WHOLE * cost())) / master.money, run::shouldStop)) {
        return;
      }
      value = Math.max(value, lp.provedValue() * master.money);
      int j = mostNearlyWhole();
      if (j >= 0) {
        split(j, depth, value);
        return;
      }
      if (!isSettled(Arrays.stream(lp.x()).map(count -> Math.max(0, Math.rint(count))).toArray())) {
        break;
      }
    }
    unsearched = Math.min(unsearched, value);
  }

  private void split(int j, int depth, double value) {
    double below = Math.floor(lp.x()[j]);
    double lower = lp.lower(j);
    double upper = lp.upper(j);
    lp.bound(j, below + 1, upper);
    branch(depth + 1, value);
    lp.bound(j, lower, below);
    branch(depth + 1, value);
    lp.bound(j, lower, upper);
  }

  /** Returns the fractional column that is about the nearest to its next count, or −1. */
  private int mostNearlyWhole() {
    int chosen = -1;
    double highest = 0;
    for (int j = 0; j < best.length; j++) {
      double fraction = lp.x()[j] - Math.floor(lp.x()[j]);
      if (fraction > WHOLE
          && fraction < 1 - WHOLE
          && lp.x()[j] > lp.lower(j)
          && lp.x()[j] < lp.upper(j)) {
        double score = fraction * (1 + BRANCHING_NOISE * random.nextDouble());
        if (score > highest) {
          highest = score;
          chosen = j;
        }
      }
    }
    return chosen;
  }

  /**
   * Tries the counts, adding modules for as long as that could still win. Returns whether the
   * master will now propose others.
   */
  private boolean isSettled(double[] counts) {
    boolean[] ruledOut = {false};
    double before = cost();
    separation
        .pass(
            columns.added(counts),
            ScenarioFit.Precision.EXACT,
            (plan, peak, found) -> {
              fractional.keep(found);
              found.forEach(inequality -> ruledOut[0] |= master.add(inequality, counts));
              double[] needed = columns.added(columns.covering(needed(peak), counts));
              double[] raised = circuits.each(c -> Math.max(plan[c], needed[c]));
              return Optional.of(raised)
                  .filter(
                      more ->
                          Arrays.equals(more, plan)
                              || columns.cost(columns.covering(more, counts)) < before);
            })
        .map(peak -> columns.covering(needed(peak), counts))
        .filter(plan -> columns.cost(plan) < before)
        .ifPresent(
            plan -> {
              best = plan;
              workAtLastGain = work();
              run.report(steps, cost(), bound);
            });
    return ruledOut[0] || cost() < before;
  }

  private double[] needed(double[] peak) {
    return circuits.needed(
        graph, Arrays.stream(peak).map(load -> load / FailureSolver.FITS).toArray(), Primal.FITS);
  }
}
