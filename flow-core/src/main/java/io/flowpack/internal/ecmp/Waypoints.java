package io.flowpack.internal.ecmp;

import io.flowpack.model.Demand;
import java.util.Arrays;

/** The nodes that each demand passes on its way, in turn. Immutable once shared. */
public final class Waypoints {
  public static final int[] DIRECT = {};

  private Waypoints() {}

  public static int[][] none(int demands) {
    int[][] via = new int[demands][];
    Arrays.fill(via, DIRECT);
    return via;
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
