package io.flowpack.internal.integral;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Link;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Fits the pieces within capacity at the least cost, by negotiating with ever higher fines for
 * overload.
 */
final class CostSearch {
  /** Sweeps without a fit, after which all fines are doubled. */
  private static final int SWEEPS_PER_FINE = 40;

  private CostSearch() {}

  static void improve(Placement placement, Scoreboard board, SplittableRandom random) {
    ArcGraph graph = placement.graph;
    double typical = Arrays.stream(graph.cost).filter(cost -> cost > 0).average().orElse(1);
    double[] toll = graph.perLink(e -> graph.cost[e] + 1e-6 * typical);
    for (double fine = typical / 4; !board.isDone(); ) {
      double each = fine;
      Negotiation negotiation =
          new Negotiation(
              placement,
              new Penalty(placement.load, graph.capacity, graph.perLink(e -> each), toll),
              random,
              board.threads());
      boolean fitted = false;
      for (int sweep = 0; sweep < SWEEPS_PER_FINE && !board.isDone(); sweep++) {
        if (graph.peakUtilization(placement.load) <= 1 + Link.CAPACITY_TOLERANCE / 2) {
          fitted = true;
          board.offer(graph.totalCost(placement.load));
        }
        negotiation.sweep(board.effort);
        negotiation.reweigh();
      }
      fine = fitted ? Math.max(fine / 1.5, typical / 100) : Math.min(2 * fine, 1e12 * typical);
    }
  }
}
