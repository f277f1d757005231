package io.flowpack.internal.check;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm.SingleSourcePaths;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** The verifier's own per-hop equal-cost forwarding. */
public final class Replay {
  /** Weights that differ by less than this share are a tie that rounding has broken. */
  private static final double TIE = 1e-13;

  public final double[] load;
  private final Network network;
  private final IntToDoubleFunction weight;
  private final Graph<Integer, DefaultWeightedEdge> backwards =
      new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
  private final ListMultimap<Integer, Integer> linksFrom = ArrayListMultimap.create();

  private final LoadingCache<Integer, SingleSourcePaths<Integer, DefaultWeightedEdge>> searches =
      CacheBuilder.newBuilder()
          .maximumSize(1_000)
          .build(
              CacheLoader.from(
                  node -> new DijkstraShortestPath<>(backwards).getPaths(entrance(node))));

  /** Links of no capacity, and those that are not up, forward nothing. */
  public Replay(Network network, IntPredicate up) {
    this.network = network;
    load = new double[network.links().size()];
    double total = IntStream.range(0, load.length).mapToDouble(network::weight).sum();
    weight = e -> Math.max(network.weight(e), total > 0 ? 10 * TIE * total : 1);
    IntStream.range(0, network.nodes().size())
        .forEach(
            node -> {
              backwards.addVertex(node);
              backwards.addVertex(entrance(node));
            });
    for (int e = 0; e < load.length; e++) {
      Link link = network.links().get(e);
      for (Link way :
          link.capacity() == 0 || !up.test(e) || link.source() == link.target()
              ? List.<Link>of()
              : link.shared() ? List.of(link, link.reversed()) : List.of(link)) {
        Graphs.addEdge(backwards, entrance(way.target()), way.source(), weight.applyAsDouble(e));
        linksFrom.put(way.source(), e);
      }
    }
  }

  /** Links enter a node that allows no transit at a twin of it, which no link leaves. */
  private int entrance(int node) {
    return network.nodes().get(node).transit() ? node : ~node;
  }

  /** Forwards the demands, and returns those that have no path. */
  public List<Demand> forward(List<Demand> demands) {
    List<Demand> lost = new ArrayList<>();
    demands.stream()
        .collect(Collectors.groupingBy(Demand::target, TreeMap::new, Collectors.toList()))
        .forEach(
            (target, arriving) -> {
              double[] distance = distancesTo(target);
              double[] traffic = new double[distance.length];
              arriving.forEach(demand -> traffic[demand.source()] += demand.amount());
              arriving.stream()
                  .filter(demand -> Double.isInfinite(distance[demand.source()]))
                  .forEach(lost::add);
              IntStream.range(0, distance.length)
                  .filter(node -> node != target && Double.isFinite(distance[node]))
                  .boxed()
                  .sorted(Comparator.comparingDouble(node -> -distance[node]))
                  .forEach(node -> split(node, target, distance, traffic));
            });
    return lost;
  }

  private double[] distancesTo(int target) {
    SingleSourcePaths<Integer, DefaultWeightedEdge> paths = pathsTo(target);
    return IntStream.range(0, network.nodes().size())
        .mapToDouble(node -> node == target ? 0 : paths.getWeight(node))
        .toArray();
  }

  private List<Integer> nextHops(int node, int target, double[] distance) {
    return linksFrom.get(node).stream()
        .filter(
            e -> {
              int next = network.links().get(e).opposite(node);
              return (next == target || network.nodes().get(next).transit())
                  && distance[next] + weight.applyAsDouble(e) <= distance[node] * (1 + TIE);
            })
        .toList();
  }

  /**
   * Returns, for any source, the share of its traffic to this target on each link that it crosses.
   */
  public IntFunction<Map<Integer, Double>> sharesTo(int target) {
    double[] distance = distancesTo(target);
    return source -> {
      Map<Integer, Double> shares = new HashMap<>();
      TreeMap<Integer, Double> waiting =
          new TreeMap<>(
              Comparator.<Integer>comparingDouble(node -> -distance[node])
                  .thenComparing(node -> node));
      waiting.put(Double.isFinite(distance[source]) ? source : target, 1.0);
      while (waiting.firstKey() != target) {
        Map.Entry<Integer, Double> at = waiting.pollFirstEntry();
        List<Integer> nextHops = nextHops(at.getKey(), target, distance);
        for (int e : nextHops) {
          double share = at.getValue() / nextHops.size();
          shares.merge(e, share, Double::sum);
          waiting.merge(network.links().get(e).opposite(at.getKey()), share, Double::sum);
        }
      }
      return shares;
    };
  }

  private void split(int node, int target, double[] distance, double[] traffic) {
    List<Integer> nextHops = nextHops(node, target, distance);
    for (int e : nextHops) {
      load[e] += traffic[node] / nextHops.size();
      traffic[network.links().get(e).opposite(node)] += traffic[node] / nextHops.size();
    }
  }

  public double peak(Network withCapacities) {
    return IntStream.range(0, load.length)
        .mapToDouble(e -> withCapacities.links().get(e).utilization(load[e]))
        .max()
        .orElse(0);
  }

  /**
   * Returns a demand's legs from waypoint to waypoint; or the demand itself, if one of them has no
   * path.
   */
  public List<Demand> legs(Demand demand, ImmutableIntArray via) {
    List<Demand> legs = new ArrayList<>();
    int from = demand.source();
    for (int to : Ints.concat(via.toArray(), new int[] {demand.target()})) {
      if (to != from) {
        if (!via.isEmpty() && Double.isInfinite(pathsTo(to).getWeight(from))) {
          return List.of(demand);
        }
        legs.add(new Demand(from, to, demand.amount()));
      }
      from = to;
    }
    return legs;
  }

  private SingleSourcePaths<Integer, DefaultWeightedEdge> pathsTo(int node) {
    return searches.getUnchecked(node);
  }
}
