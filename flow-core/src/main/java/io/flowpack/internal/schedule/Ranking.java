package io.flowpack.internal.schedule;

import io.flowpack.internal.graph.Orders;
import java.util.Arrays;

/**
 * Compares schedules lexicographically: by the highest utilization, then by the second highest, and
 * so on. It lists the utilization of a link in a period or scenario, down to the worst utilization
 * of the last link that the user asked to lower.
 */
final class Ranking {
  /** Links this much emptier than the fullest never count. */
  private static final double NEGLIGIBLE = 1e-6;

  /** The highest utilization of the last link that counts. */
  final double level;

  /** The cells above a share of that level, the fullest first. */
  final int[] cells;

  private final double[] values;

  /** Takes the utilization of each link in one period or scenario after another. */
  Ranking(double[] utilization, int links, int fullest, double shareOfLevel) {
    double[] highest = new double[links];
    for (int cell = 0; cell < utilization.length; cell++) {
      highest[cell % links] = Math.max(highest[cell % links], utilization[cell]);
    }
    Arrays.sort(highest);
    level = Math.max(highest[Math.max(0, links - fullest)], NEGLIGIBLE * highest[links - 1]);
    cells =
        Orders.largestFirst(
            Arrays.stream(utilization).map(own -> own >= level * shareOfLevel ? own : 0).toArray());

    values = Arrays.stream(cells).mapToDouble(cell -> utilization[cell]).toArray();
  }

  /**
   * Whether this is the lower at the first rank that counts where the two differ by over a share.
   */
  boolean beats(Ranking other, double share) {
    return beatsWithin(Integer.MAX_VALUE, other, share);
  }

  boolean beatsWithin(int ranks, Ranking other, double share) {
    double floor = Math.max(level, other.level);
    for (int rank = 0;
        rank < ranks && Math.max(at(rank), other.at(rank)) >= floor && floor > 0;
        rank++) {
      if (Math.abs(at(rank) - other.at(rank)) > share * other.at(rank)) {
        return at(rank) < other.at(rank);
      }
    }
    return false;
  }

  private double at(int rank) {
    return rank < values.length ? values[rank] : 0;
  }
}
