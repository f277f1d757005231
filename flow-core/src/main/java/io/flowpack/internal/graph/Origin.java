package io.flowpack.internal.graph;

import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.List;

/** The demands that start at one node, which one shortest-path search serves together. */
public final class Origin {
  public final int node;

  /** Indices into the problem's demands, ascending. */
  public final int[] demands;

  public final int[] targets;
  public final double[] amounts;

  private Origin(int node, int size) {
    this.node = node;
    demands = new int[size];
    targets = new int[size];
    amounts = new double[size];
  }

  /** Groups demands by source, in node order. */
  public static Origin[] group(List<Demand> demands, int nodeCount) {
    int[] count = new int[nodeCount];
    for (Demand demand : demands) {
      count[demand.source()]++;
    }
    List<Origin> origins = new ArrayList<>();
    int[] originAt = new int[nodeCount];
    for (int node = 0; node < nodeCount; node++) {
      if (count[node] > 0) {
        originAt[node] = origins.size();
        origins.add(new Origin(node, count[node]));
      }
    }
    for (int k = demands.size() - 1; k >= 0; k--) {
      Demand demand = demands.get(k);
      Origin origin = origins.get(originAt[demand.source()]);
      int i = --count[demand.source()];
      origin.demands[i] = k;
      origin.targets[i] = demand.target();
      origin.amounts[i] = demand.amount();
    }
    return origins.toArray(new Origin[0]);
  }

  public int size() {
    return demands.length;
  }
}
