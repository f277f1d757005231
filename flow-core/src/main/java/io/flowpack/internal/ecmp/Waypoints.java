package io.flowpack.internal.ecmp;

import com.google.common.primitives.Ints;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The nodes that each demand passes on its way, in turn. Immutable once shared. */
public final class Waypoints {
  public static final int[] DIRECT = {};

  private Waypoints() {}

  public static int[][] none(int demands) {
    int[][] via = new int[demands][];
    Arrays.fill(via, DIRECT);
    return via;
  }

  /** Returns the same waypoints for every period. */
  public static IntFunction<int[][]> always(int[][] via) {
    return period -> via;
  }

  /**
   * Returns how many segments are added or removed if a demand changes its waypoints. None may
   * repeat.
   */
  public static int moves(Demand demand, int[] from, int[] to) {
    if (Arrays.equals(from, to)) {
      return 0;
    }
    int[] before = stops(demand, from);
    int[] after = stops(demand, to);
    int kept = 0;
    for (int leg = 1; leg < after.length; leg++) {
      kept += hasSegment(before, after[leg - 1], after[leg]) ? 1 : 0;
    }
    return before.length - 1 + after.length - 1 - 2 * kept;
  }

  public static boolean hasSegment(int[] stops, int from, int to) {
    int at = Ints.indexOf(stops, from);
    return at >= 0 && at + 1 < stops.length && stops[at + 1] == to;
  }

  /** Returns the source, the waypoints and the target. */
  public static int[] stops(Demand demand, int[] via) {
    int[] stops = new int[via.length + 2];
    stops[0] = demand.source();
    System.arraycopy(via, 0, stops, 1, via.length);
    stops[via.length + 1] = demand.target();
    return stops;
  }
}
