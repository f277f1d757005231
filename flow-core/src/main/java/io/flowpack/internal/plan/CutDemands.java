package io.flowpack.internal.plan;

import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.scenarios.Window;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.Set;

/** The demand into and out of some pieces of a network, in each period. */
final class CutDemands {
  enum Way {
    OUT,
    IN,
    BOTH
  }

  record Peak(int period, double demand) {}

  private final ScenarioSet scenarios;
  private final int[] piece;

  /** By whether something has failed, then by piece, and then two entries for each period. */
  private final double[][][] outAndIn;

  CutDemands(ScenarioSet scenarios, int[] piece, Set<Integer> wanted) {
    this.scenarios = scenarios;
    this.piece = piece;
    outAndIn = new double[2][piece.length][];
    for (int failed = 0; failed < 2; failed++) {
      double[] ignored = new double[2 * scenarios.periods()];
      Arrays.setAll(
          outAndIn[failed], root -> wanted.contains(root) ? new double[ignored.length] : ignored);
      for (int period = 0; period < scenarios.periods(); period++) {
        addUp(outAndIn[failed], period, scenarios.amounts(period, failed == 1));
      }
    }
  }

  private void addUp(double[][] byPiece, int period, double[][] amounts) {
    for (int o = 0; o < amounts.length; o++) {
      Origin origin = scenarios.instance.origins[o];
      int from = piece[origin.node];
      double leaving = 0;
      for (int i = 0; i < origin.size(); i++) {
        int to = piece[origin.targets[i]];
        if (to != from) {
          double crossing = amounts[o][i] * scenarios.instance.copies(origin.demands[i]);
          leaving += crossing;
          byPiece[to][2 * period + 1] += crossing;
        }
      }
      byPiece[from][2 * period] += leaving;
    }
  }

  /**
   * Returns the period of a window in which most crosses, not counting the demands that are lost.
   */
  Peak busiest(int root, Way way, Window window, boolean failed, int[] lost) {
    double[] totals = outAndIn[failed ? 1 : 0][root];
    int[] crossingButLost =
        Arrays.stream(lost)
            .filter(k -> crosses(scenarios.instance.problem.demands().get(k), root, way))
            .toArray();
    Peak peak = new Peak(window.firstPeriod(), 0);
    for (int period : window.periods().toArray()) {
      double demand =
          (way == Way.IN ? 0 : totals[2 * period]) + (way == Way.OUT ? 0 : totals[2 * period + 1]);
      for (int k : crossingButLost) {
        demand -= scenarios.amount(period, failed, k) * (1 + 1e-13);
      }
      peak = demand > peak.demand() ? new Peak(period, demand) : peak;
    }
    return peak;
  }

  private boolean crosses(Demand demand, int root, Way way) {
    boolean leaves = piece[demand.source()] == root;
    return leaves != (piece[demand.target()] == root)
        && (way == Way.BOTH || leaves == (way == Way.OUT));
  }
}
