package io.flowpack.internal.integral;

import io.flowpack.internal.graph.ArcGraph;
import java.util.SplittableRandom;

/** Lowers the priced overflow of a placement. */
final class OverflowSearch {
  /** The toll on any load, as a share of the price. It keeps paths from wasting capacity. */
  private static final double HOP_TOLL = 0.001;

  /** Sweeps without a gain, after which the search goes back to its best at true prices. */
  private static final int SWEEPS_BEFORE_RETURN = 300;

  private static final int SWEEPS_AT_TRUE_PRICES = 20;

  private static final int SWEEPS_BEFORE_EJECTION = 15;

  private OverflowSearch() {}

  static void improve(Placement placement, Scoreboard board, SplittableRandom random) {
    ArcGraph graph = placement.graph;
    Penalty penalty =
        new Penalty(
            placement.load,
            graph.capacity,
            graph.price.clone(),
            graph.perLink(e -> HOP_TOLL * graph.price[e]));
    Negotiation negotiation = new Negotiation(placement, penalty, random, board.threads());
    int sweepsSinceGain = 0;
    // Where some overflow must stay, a link that has it is not at fault for that.
    int sweepsAtTruePrices = board.bound() > 0 ? SWEEPS_AT_TRUE_PRICES : 0;
    board.offer(graph.upgradeCost(placement.load));
    while (!board.isDone()) {
      negotiation.sweep(board.effort);
      boolean gained = board.offer(graph.upgradeCost(placement.load));
      sweepsSinceGain = gained ? 0 : sweepsSinceGain + 1;
      if (sweepsAtTruePrices > 0) {
        sweepsAtTruePrices -= gained ? 0 : 1;
      } else if (sweepsSinceGain < SWEEPS_BEFORE_RETURN) {
        negotiation.reweigh();
        if ((sweepsSinceGain + 1) % SWEEPS_BEFORE_EJECTION == 0) {
          negotiation.eject(board.effort);
        }
      } else {
        negotiation.forgetHistory();
        sweepsAtTruePrices = SWEEPS_AT_TRUE_PRICES;
        sweepsSinceGain = 0;
      }
    }
  }
}
