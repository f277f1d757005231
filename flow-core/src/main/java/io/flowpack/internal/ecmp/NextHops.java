package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;

/** The one rule for which arcs share a node's traffic. */
final class NextHops {
  /** Weights that differ by less than this share are a tie that rounding has broken. */
  static final double TIE = 1e-13;

  private NextHops() {}

  /**
   * Whether the way through a neighbour is a shortest one, in a search from or to {@code end}.
   *
   * @param through the length of that way
   * @param least the length of the shortest way
   */
  static boolean include(ArcGraph graph, int neighbour, int end, double through, double least) {
    return isShortest(through, least) && (graph.transit[neighbour] || neighbour == end);
  }

  static boolean isShortest(double through, double least) {
    return through <= least * (1 + TIE) && through < POSITIVE_INFINITY;
  }
}
