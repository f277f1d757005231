package io.flowpack.internal.integral;

import io.flowpack.internal.graph.ArcGraph;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Lowers the peak utilization of a placement: it sets a target just under the best peak, and runs
 * {@link Negotiation} until no link is above it.
 */
final class PeakSearch {
  /** The toll on any load, as a share of the weight on overload. It keeps paths short. */
  private static final double HOP_TOLL = 0.001;

  /** Sweeps without a gain, after which the target is taken to be too bold. */
  private static final int SWEEPS_PER_TARGET = 60;

  private static final double LEAST_BOLDNESS = 1 / 16.0;

  private PeakSearch() {}

  static void improve(Placement placement, Scoreboard board, SplittableRandom random) {
    ArcGraph graph = placement.graph;
    double[] weight = graph.perLink(e -> graph.isLimited(e) ? 1 / graph.capacity[e] : 0);
    Penalty penalty =
        new Penalty(
            placement.load,
            new double[graph.linkCount],
            weight,
            graph.perLink(e -> HOP_TOLL * weight[e]));
    Negotiation negotiation = new Negotiation(placement, penalty, random, board.threads());
    board.offer(graph.peakUtilization(placement.load));
    // The share of the way from the best peak down to the bound at which the target lies.
    double boldness = 0.5;
    while (!board.isDone()) {
      double target = board.best() - boldness * (board.best() - board.bound());
      Arrays.setAll(
          penalty.limit, e -> graph.isLimited(e) ? target * graph.capacity[e] : Double.MAX_VALUE);
      boolean over = true;
      for (int idle = 0; over && idle < SWEEPS_PER_TARGET && !board.isDone(); idle++) {
        over = negotiation.sweep(board.effort);
        negotiation.reweigh();
        idle = board.offer(graph.peakUtilization(placement.load)) ? 0 : idle;
      }
      if (over) {
        boldness = boldness > LEAST_BOLDNESS ? boldness / 2 : 1;
      }
    }
  }
}
