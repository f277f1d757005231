package io.flowpack.internal.plan;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.master.CoveringLp;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * A large-neighbourhood search for cheaper plans: it fixes most circuits as in the best plan, and
 * runs a short depth-first branch and bound on the rest.
 */
final class NearbySearch {
  private static final int MOST_NODES = 300;

  /** The circuits that are free. Their number grows while searches finish. */
  private static final int FIRST_REGION = 12;

  private static final int LEAST_REGION = 3;
  private static final int DRAWS_PER_CIRCUIT = 20;

  /** One search in this many may also add modules outside its region. */
  private static final int ADD_ELSEWHERE_ONE_IN = 3;

  /**
   * Branching scores are raised at random by up to this share, so that repeated searches differ.
   */
  private static final double BRANCHING_NOISE = 0.3;

  private static final int CUT_WALKS = 6;

  private static final int NODES_PER_FULL_SOLVE = 4;

  /** A circuit on which the two agree is drawn as if they differed by this many modules. */
  private static final double LEAST_DIFFERENCE = 0.1;

  long nodes;

  private final WholeMaster master;
  private final PlanTrials trials;
  private final SearchColumns columns;
  private final CoveringLp lp;
  private final Circuits circuits;
  private final ArcGraph graph;
  private final BooleanSupplier isDone;
  private final SplittableRandom random;

  /** For regions that lie together, and for those where the relaxation differs. */
  private final int[] regionSizes = {FIRST_REGION, FIRST_REGION};

  private int nodesLeft;

  NearbySearch(
      WholeMaster master,
      PlanTrials trials,
      Circuits circuits,
      ArcGraph graph,
      BooleanSupplier isDone,
      long seed) {
    this.master = master;
    this.trials = trials;
    this.circuits = circuits;
    this.graph = graph;
    this.isDone = isDone;
    columns = master.columns;
    lp = master.lp;
    random = new SplittableRandom(seed);
  }

  /** Searches once with all circuits free. */
  void dive() {
    IntStream.range(0, columns.count).forEach(j -> lp.bound(j, 0, master.most[j]));
    search();
  }

  /** Searches one region. Outside it the best plan stays; now and then, more may be added to it. */
  void searchRegion(double[] relaxed) {
    double[] best = columns.of(trials.best);
    int kind = random.nextInt(regionSizes.length);
    int regionSize = regionSizes[kind];
    BitSet region =
        kind == 0 ? region(best, regionSize) : whereTheyDiffer(best, relaxed, regionSize);
    boolean mayAdd = random.nextInt(ADD_ELSEWHERE_ONE_IN) == 0;
    for (int j = 0; j < best.length; j++) {
      boolean free = region.get(columns.circuit[j]) || !columns.whole[j];
      lp.bound(j, free ? 0 : best[j], free || mayAdd ? Math.max(master.most[j], best[j]) : best[j]);
    }
    search();
    regionSizes[kind] =
        Ints.constrainToRange(
            nodesLeft > 0 ? regionSize + 1 : regionSize - 2,
            LEAST_REGION,
            Math.max(LEAST_REGION, circuits.count));
  }

  /** Returns some circuits that lie together, starting at a purchase. */
  private BitSet region(double[] best, int regionSize) {
    BitSet region = new BitSet();
    int[] bought = IntStream.range(0, best.length).filter(j -> best[j] > 0).toArray();
    IntList reached = new IntList();
    reached.add(
        graph.head[2 * circuits.links[columns.circuit[bought[random.nextInt(bought.length)]]][0]]);
    for (int tries = 0;
        region.cardinality() < regionSize && tries < DRAWS_PER_CIRCUIT * regionSize;
        tries++) {
      int node = reached.get(random.nextInt(reached.size()));
      int[] arcs =
          Ints.concat(
              graph.arcsInto(node),
              Arrays.copyOfRange(graph.slotArc, graph.firstSlot[node], graph.firstSlot[node + 1]));
      int arc = arcs[random.nextInt(arcs.length)];
      region.set(circuits.ofLink[ArcGraph.link(arc)]);
      reached.add(graph.head[arc] == node ? graph.tail(arc) : graph.head[arc]);
    }
    return region;
  }

  /**
   * Returns circuits drawn at random, the likelier the more the best plan differs from a relaxed
   * one.
   */
  private BitSet whereTheyDiffer(double[] best, double[] relaxed, int regionSize) {
    double[] draw = new double[circuits.count];
    for (int j = 0; j < best.length; j++) {
      draw[columns.circuit[j]] += columns.whole[j] ? Math.abs(best[j] - relaxed[j]) : 0;
    }
    Arrays.setAll(draw, c -> (draw[c] + LEAST_DIFFERENCE) * random.nextDouble());
    BitSet region = new BitSet();
    IntStream.range(0, draw.length)
        .boxed()
        .sorted(Comparator.comparingDouble(c -> -draw[c]))
        .limit(regionSize)
        .forEach(region::set);
    return region;
  }

  private void search() {
    nodesLeft = MOST_NODES;
    branch();
  }

  private void branch() {
    while (nodesLeft-- > 0 && !isDone.getAsBoolean()) {
      nodes++;
      if (!lp.solveRoughly(trials.cutoff(), isDone)
          || (needsAllRows() && !lp.solve(trials.cutoff(), isDone))) {
        return;
      }
      int j = mostNearlyWhole();
      if (j >= 0) {
        split(j);
        return;
      }
      if (!master.addCuts(CUT_WALKS) && !trials.tryWhole()) {
        return;
      }
    }
  }

  private boolean needsAllRows() {
    return nodes % NODES_PER_FULL_SOLVE == 0 || master.fractionalColumns().findAny().isEmpty();
  }

  private void split(int j) {
    double below = Math.floor(lp.x()[j]);
    double lower = lp.lower(j);
    double upper = lp.upper(j);
    lp.bound(j, below + 1, upper);
    branch();
    lp.bound(j, lower, below);
    branch();
    lp.bound(j, lower, upper);
  }

  /** Returns the fractional column that is about the nearest to its next count, or −1. */
  private int mostNearlyWhole() {
    int chosen = -1;
    double highest = 0;
    for (int j : master.fractionalColumns().toArray()) {
      double score =
          (lp.x()[j] - Math.floor(lp.x()[j])) * (1 + BRANCHING_NOISE * random.nextDouble());
      if (score > highest) {
        highest = score;
        chosen = j;
      }
    }
    return chosen;
  }
}
