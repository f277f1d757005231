package io.flowpack.internal.graph;

import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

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

  /** Groups demands by target. Each group's node is then a target, and its targets are sources. */
  public static Origin[] groupByTarget(List<Demand> demands, int nodeCount) {
    return group(Mirror.reversed(demands), nodeCount);
  }

  /** Returns the place of each of its demands. */
  public int[] all() {
    return IntStream.range(0, demands.length).toArray();
  }

  /** Returns an origin of one demand. */
  public static Origin of(int index, Demand demand) {
    Origin origin = new Origin(demand.source(), 1);
    origin.demands[0] = index;
    origin.targets[0] = demand.target();
    origin.amounts[0] = demand.amount();
    return origin;
  }

  public int size() {
    return demands.length;
  }
}
