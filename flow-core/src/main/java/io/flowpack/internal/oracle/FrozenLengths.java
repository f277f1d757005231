package io.flowpack.internal.oracle;

import io.flowpack.internal.graph.ArcGraph;

/** Lengths that stand still while origins are searched. An infinite one closes its link. */
public final class FrozenLengths {
  public final double[] byLink;
  final double[] bySlot;

  public FrozenLengths(ArcGraph graph, double[] length) {
    byLink = length.clone();
    bySlot = graph.bySlot(length);
  }
}
