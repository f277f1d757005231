package io.flowpack.internal.ecmp;

import io.flowpack.internal.graph.ArcGraph;

/**
 * How traffic reaches one destination: each node's distance, what it sends, and what each arc
 * carries.
 */
public final class Routes {
  public final int destination;
  public final double[] distance;
  public final double[] sent;
  public final double[] arcLoad;

  public Routes(ArcGraph graph, int destination) {
    this.destination = destination;
    distance = new double[graph.nodeCount];
    sent = new double[graph.nodeCount];
    arcLoad = new double[2 * graph.linkCount];
  }

  /** Returns what a link carries to this destination. */
  public double load(int link) {
    return arcLoad[2 * link] + arcLoad[2 * link + 1];
  }
}
