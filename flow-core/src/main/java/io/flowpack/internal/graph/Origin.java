package io.flowpack.internal.graph;

import com.google.common.collect.Lists;
import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The demands that start at one node, which one shortest-path search serves together. */
public final class Origin {
  public final int node;

  /** Indices into the problem's demands, ascending. */
  public final int[] demands;

  public final int[] targets;
  public final double[] amounts;
  private final int[] places;

  private Origin(int node, int size) {
    this.node = node;
    demands = new int[size];
    targets = new int[size];
    amounts = new double[size];
    places = new int[size];
    Arrays.setAll(places, i -> i);
  }

  private Origin(int node, Origin like) {
    this.node = node;
    demands = like.demands;
    targets = like.targets;
    amounts = like.amounts;
    places = like.places;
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
    return group(reversed(demands), nodeCount);
  }

  /** Returns a view of the demands with their ends exchanged. */
  public static List<Demand> reversed(List<Demand> demands) {
    return Lists.transform(
        demands, d -> new Demand(/* source= */ d.target(), /* target= */ d.source(), d.amount()));
  }

  /** Returns the place of each of its demands, in an array that must not be changed. */
  public int[] all() {
    return places;
  }

  /** Returns an origin of one demand. */
  public static Origin of(int index, Demand demand) {
    Origin origin = new Origin(demand.source(), 1);
    origin.demands[0] = index;
    origin.targets[0] = demand.target();
    origin.amounts[0] = demand.amount();
    return origin;
  }

  /** Returns an origin of these demands to these nodes, for a search alone. */
  public static Origin of(int node, int[] demands, int[] targets) {
    Origin origin = new Origin(node, demands.length);
    System.arraycopy(demands, 0, origin.demands, 0, demands.length);
    System.arraycopy(targets, 0, origin.targets, 0, targets.length);
    return origin;
  }

  /** Returns an origin whose demand i goes to node i, for a search of the whole network. */
  public static Origin toEveryNode(int node, int nodeCount) {
    Origin origin = new Origin(node, nodeCount);
    System.arraycopy(origin.places, 0, origin.targets, 0, nodeCount);
    return origin;
  }

  /** Returns the same demands from another node, at no cost. */
  public Origin movedTo(int other) {
    return new Origin(other, this);
  }

  public int size() {
    return demands.length;
  }
}
