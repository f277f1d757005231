package io.flowpack.internal.tuned.commodities;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.exact.NetworkSimplex;
import io.flowpack.internal.tuned.lengths.SparseTolls;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * One commodity's cheapest flow, given the tolls that its own flow adds to. Each solve goes on from
 * the last basis.
 *
 * <p>An arc with a toll has a convex cost, which is taken as linear pieces that grow longer away
 * from its present flow. The simplex holds only two neighbouring pieces of each such arc, in two
 * slots. When the flow comes to rest at an end of one, the other becomes the piece beyond that end.
 */
final class CommodityFlow implements NetworkSimplex.Listener {
  private static final double PIECE_GROWTH = 4;

  /** A share of a flow that is lost in rounding. */
  private static final double NEGLIGIBLE = 1e-12;

  final CommodityGraph graph;
  private final SparseTolls shared;
  private final NetworkSimplex simplex;

  /**
   * The graph's arc in each of the simplex's slots. The tolled arc t has the slots 2t and 2t + 1.
   */
  private final int[] arcIn;

  /**
   * For each tolled arc: its shared capacities, its flow as their loads count it, and the two ends
   * of its piece 0.
   */
  private final int[][] rows;

  private final double[] counted;
  private final double[] bottom;
  private final double[] top;

  /** For each slot of a tolled arc: the number of its piece, and the flow at which that begins. */
  private final int[] piece;

  private final double[] floor;

  private double resolution;

  CommodityFlow(CommodityGraph graph, SparseTolls shared) {
    this.graph = graph;
    this.shared = shared;
    int[][] rowsByArc = Arrays.stream(graph.limited).map(shared::rowsOf).toArray(int[][]::new);
    int[] tolled =
        IntStream.range(0, rowsByArc.length).filter(a -> rowsByArc[a].length > 0).toArray();
    arcIn =
        IntStream.concat(
                IntStream.range(0, 2 * tolled.length).map(slot -> tolled[slot / 2]),
                IntStream.range(0, rowsByArc.length).filter(a -> rowsByArc[a].length == 0))
            .toArray();
    rows = Arrays.stream(tolled).mapToObj(a -> rowsByArc[a]).toArray(int[][]::new);
    counted = new double[tolled.length];
    bottom = new double[tolled.length];
    top = new double[tolled.length];
    piece = new int[2 * tolled.length];
    floor = new double[piece.length];
    simplex =
        new NetworkSimplex(
            Arrays.stream(arcIn).map(a -> graph.tail[a]).toArray(),
            Arrays.stream(arcIn).map(a -> graph.head[a]).toArray(),
            Arrays.stream(arcIn).mapToDouble(a -> graph.limit[a]).toArray(),
            Arrays.stream(arcIn).mapToDouble(a -> graph.cost[a]).toArray(),
            graph.supply);
    simplex.listen(this);
  }

  /**
   * Takes the share of a capacity that the shortest pieces span. Returns false if stopped. After
   * the first solve, the flow is then still whole.
   */
  boolean solve(double resolution, BooleanSupplier shouldStop) {
    this.resolution = resolution;
    for (int t = 0; t < rows.length; t++) {
      layOutPieces(t);
    }
    return simplex.solve(NEGLIGIBLE * graph.supply[0], Long.MAX_VALUE, shouldStop);
  }

  /** Whether it does not fit even with the network to itself. */
  boolean isStarved() {
    return IntStream.range(0, graph.supply.length).anyMatch(simplex::isStarved);
  }

  /** Brings the shared loads up to date with the last solve. */
  void addToLoads() {
    for (int t = 0; t < rows.length; t++) {
      double flow =
          Math.min(
              limit(t),
              Math.min(floor[2 * t], floor[2 * t + 1])
                  + Math.max(0, simplex.flow[2 * t])
                  + Math.max(0, simplex.flow[2 * t + 1]));
      for (int row : rows[t]) {
        shared.load[row] += flow - counted[t];
      }
      counted[t] = flow;
    }
  }

  /** Returns the flow on each of the graph's arcs. */
  double[] byArc() {
    double[] flow = new double[graph.cost.length];
    for (int slot = 0; slot < arcIn.length; slot++) {
      flow[arcIn[slot]] = flowAt(slot);
    }
    return flow;
  }

  double cost() {
    double cost = 0;
    for (int slot = 0; slot < arcIn.length; slot += slot < piece.length ? 2 : 1) {
      cost += graph.cost[arcIn[slot]] * flowAt(slot);
    }
    return cost;
  }

  private double flowAt(int slot) {
    return slot < piece.length ? counted[slot / 2] : Math.max(0, simplex.flow[slot]);
  }

  /**
   * Lengthens capacities, the tightest first, until no arc is shorter than its rise in potential.
   * Returns Σ demand·distance as the potentials then prove it.
   */
  double lengthen(double[] length, CommodityGoal goal) {
    double[] potential = simplex.potential;
    for (int a = 0; a < graph.limited.length; a++) {
      double lack = potential[graph.head[a]] - potential[graph.tail[a]] - graph.cost[a];
      for (int e : graph.limited[a]) {
        lack -= length[e];
      }
      for (int i = 0; lack > 0 && i < graph.limited[a].length; i++) {
        int e = graph.limited[a][i];
        double longer = Math.min(length[e] + lack, goal.longest(e));
        lack = longer < goal.longest(e) ? 0 : lack - (longer - length[e]);
        length[e] = longer;
      }
    }
    double travel = 0;
    for (int node = 1; node < graph.supply.length; node++) {
      travel -= graph.supply[node] * (potential[node] - potential[0]);
    }
    return travel;
  }

  /** An arc of the tree gets a piece around its flow, and any other a piece on each side of it. */
  private void layOutPieces(int t) {
    int slot = simplex.isInTree(2 * t + 1) ? 2 * t + 1 : 2 * t;
    double flow = counted[t];
    if (!simplex.isInTree(slot)) {
      bottom[t] = flow;
      top[t] = above(t, flow, 1);
      place(slot, -1, true);
      place(slot ^ 1, 0, false);
      return;
    }
    bottom[t] = below(t, flow, 0.5);
    top[t] = above(t, flow, 0.5);
    // Just where a toll begins, the piece lies on the side that keeps the tree strongly feasible.
    if (above(t, bottom[t], POSITIVE_INFINITY) <= flow) {
      if (simplex.pointsUp(slot) && flow < limit(t)) {
        bottom[t] = flow;
      } else {
        top[t] = flow;
      }
    }
    piece[slot] = 0;
    floor[slot] = bottom[t];
    simplex.restateInTree(slot, slope(t, bottom[t], top[t]), top[t] - bottom[t], flow - bottom[t]);
    place(slot ^ 1, 1, false);
    enters(slot);
  }

  /** Rounding could else make the neighbour of a piece in the tree seem the cheaper of the two. */
  @Override
  public void enters(int slot) {
    if (slot < piece.length) {
      simplex.close(slot ^ 1);
    }
  }

  @Override
  public void rests(int slot, boolean full) {
    if (slot < piece.length) {
      place(slot ^ 1, piece[slot] + (full ? 1 : -1), !full);
    }
  }

  private void place(int slot, int number, boolean full) {
    int t = slot / 2;
    double from = bottom[t];
    double to = top[t];
    double steps = number > 0 ? PIECE_GROWTH : 1;
    for (int passed = 1; passed <= number; passed++, steps *= PIECE_GROWTH) {
      from = to;
      to = above(t, from, steps);
    }
    for (int passed = -1; passed >= number; passed--, steps *= PIECE_GROWTH) {
      to = from;
      from = below(t, to, steps);
    }
    piece[slot] = number;
    floor[slot] = from;
    simplex.restateAtRest(slot, slope(t, from, to), to - from, full);
  }

  /**
   * Returns the end of a piece that begins at this flow. Where no toll is due, it runs on until one
   * is.
   */
  private double above(int t, double flow, double steps) {
    double end = limit(t);
    for (int row : rows[t]) {
      double tolledFrom = tolledFrom(t, row);
      end = Math.min(end, flow < tolledFrom ? tolledFrom : flow + steps * span(row, flow));
    }
    return end;
  }

  /** Returns the beginning of a piece that ends at this flow. */
  private double below(int t, double flow, double steps) {
    double beginning = 0;
    for (int row : rows[t]) {
      double tolledFrom = tolledFrom(t, row);
      if (flow > tolledFrom) {
        beginning = Math.max(beginning, Math.max(tolledFrom, flow - steps * span(row, flow)));
      }
    }
    return beginning;
  }

  private double span(int row, double flow) {
    return Math.max(resolution * shared.capacity[row], NEGLIGIBLE * flow);
  }

  private double tolledFrom(int t, int row) {
    return counted[t] + (shared.threshold[row] - shared.load[row]);
  }

  private double limit(int t) {
    return graph.limit[arcIn[2 * t]];
  }

  private double slope(int t, double from, double to) {
    double slope = graph.cost[arcIn[2 * t]];
    for (int row : rows[t]) {
      slope += shared.tollWith(row, (from + to) / 2 - counted[t]);
    }
    return slope;
  }
}
