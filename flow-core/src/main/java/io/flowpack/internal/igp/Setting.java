package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;

/**
 * A candidate of the search: a weight for each link, and waypoints for each demand. Never changed.
 */
public final class Setting {
  public final double[] weight;
  public final int[][] via;

  public Setting(double[] weight, int[][] via) {
    this.weight = weight;
    this.via = via;
  }

  /** Returns the weights by which traffic goes: a link of no capacity forwards nothing. */
  public double[] forwardingWeights(ArcGraph graph) {
    return graph.perLink(e -> graph.capacity[e] > 0 ? weight[e] : POSITIVE_INFINITY);
  }
}
