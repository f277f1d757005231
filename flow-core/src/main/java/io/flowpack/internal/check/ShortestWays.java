package io.flowpack.internal.check;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The verifier's own shortest paths of the IGP over some links, from every node to one. */
final class ShortestWays {
  /** Weights that differ by less than this share are a tie that rounding has broken. */
  static final double TIE = 1e-13;

  private final Network network;
  private final double[] weight;

  /** Each costs its weight. */
  private final List<List<Link>> waysInto;

  private final List<List<Integer>> linksFrom;
  private final LoadingCache<Integer, double[]> searches =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(1_000)
          .build(CacheLoader.from(this::search));

  record Reached(int node, double distance) implements Comparable<Reached> {
    @Override
    public int compareTo(Reached other) {
      return Double.compare(distance, other.distance);
    }
  }

  ShortestWays(Network network, IntPredicate open, IntToDoubleFunction ofLink) {
    this.network = network;
    weight = IntStream.range(0, network.links().size()).mapToDouble(ofLink).toArray();
    waysInto = Stream.<List<Link>>generate(ArrayList::new).limit(network.nodes().size()).toList();
    linksFrom =
        Stream.<List<Integer>>generate(ArrayList::new).limit(network.nodes().size()).toList();
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      for (Link way :
          !open.test(e) || link.source() == link.target()
              ? List.<Link>of()
              : link.shared() ? List.of(link, link.reversed()) : List.of(link)) {
        waysInto.get(way.target()).add(way.withCost(weight[e]));
        linksFrom.get(way.source()).add(e);
      }
    }
  }

  boolean isEntered(int node) {
    return !waysInto.get(node).isEmpty();
  }

  /** Returns the links of least weight from one node to another. */
  List<Integer> between(int from, int to) {
    List<Integer> all =
        linksFrom.get(from).stream()
            .filter(e -> network.links().get(e).opposite(from) == to)
            .toList();
    double least = all.stream().mapToDouble(e -> weight[e]).min().orElse(0);
    return all.stream().filter(e -> weight[e] <= least * (1 + TIE)).toList();
  }

  /** Returns each node's distance to a target, in an array that must not be changed. */
  double[] distancesTo(int target) {
    return searches.getUnchecked(target);
  }

  private double[] search(int target) {
    double[] distance = new double[waysInto.size()];
    Arrays.fill(distance, Double.NaN);
    complete(target, distance);
    return distance;
  }

  /** Takes the distances to a target as far as they are known, and finds those that are NaN. */
  void complete(int target, double[] distance) {
    distance[target] = 0;
    int[] unknown =
        IntStream.range(0, distance.length).filter(node -> Double.isNaN(distance[node])).toArray();
    for (int node : unknown) {
      distance[node] = Double.POSITIVE_INFINITY;
    }
    Queue<Reached> queue = new PriorityQueue<>();
    for (int node : unknown) {
      for (int e : linksFrom.get(node)) {
        int next = network.links().get(e).opposite(node);
        if (next == target || network.nodes().get(next).transit()) {
          offer(node, distance[next] + weight[e], distance, queue);
        }
      }
    }
    while (!queue.isEmpty()) {
      Reached at = queue.remove();
      if (at.distance == distance[at.node] && network.nodes().get(at.node).transit()) {
        for (Link way : waysInto.get(at.node)) {
          offer(way.source(), at.distance + way.cost(), distance, queue);
        }
      }
    }
  }

  private static void offer(int node, double through, double[] distance, Queue<Reached> queue) {
    if (through < distance[node]) {
      distance[node] = through;
      queue.add(new Reached(node, through));
    }
  }

  List<Integer> nextHops(int node, double[] distance) {
    List<Integer> nextHops = new ArrayList<>();
    for (int e : linksFrom.get(node)) {
      int next = network.links().get(e).opposite(node);
      if (distance[next] + weight[e] <= distance[node] * (1 + TIE)
          && (distance[next] == 0 || network.nodes().get(next).transit())) {
        nextHops.add(e);
      }
    }
    return nextHops;
  }

  /** Returns the routes of a flat network to the nearest of some nodes. */
  RoutingTable tableTo(List<Integer> targets) {
    double[] distance = new double[network.nodes().size()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    for (int target : targets) {
      double[] own = distancesTo(target);
      Arrays.setAll(distance, node -> Math.min(distance[node], own[node]));
    }
    return table(distance);
  }

  RoutingTable table(double[] distance) {
    return new RoutingTable(distance, node -> nextHops(node, distance));
  }
}
