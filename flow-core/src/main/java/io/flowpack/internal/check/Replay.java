package io.flowpack.internal.check;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private final IntPredicate up;
  private final String trafficClass;
  private final StatedResources resources;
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
    this(
        network,
        e -> network.capacities().get(e).capacity() > 0 && up.test(e),
        "",
        new double[network.capacities().size()]);
  }

  /** Forwards one class, and adds to these loads. */
  private Replay(Network network, IntPredicate up, String trafficClass, double[] load) {
    this.network = network;
    this.up = up;
    this.trafficClass = trafficClass;
    this.load = load;
    resources = new StatedResources(network);
    double total = IntStream.range(0, network.links().size()).mapToDouble(network::weight).sum();
    weight = e -> Math.max(network.weight(e), total > 0 ? 10 * TIE * total : 1);
    IntStream.range(0, network.nodes().size())
        .forEach(
            node -> {
              backwards.addVertex(node);
              backwards.addVertex(entrance(node));
            });
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      for (Link way :
          !isOpen(e) || link.source() == link.target()
              ? List.<Link>of()
              : link.shared() ? List.of(link, link.reversed()) : List.of(link)) {
        Graphs.addEdge(backwards, entrance(way.target()), way.source(), weight.applyAsDouble(e));
        linksFrom.put(way.source(), e);
      }
    }
  }

  private boolean isOpen(int e) {
    Link link = network.links().get(e);
    return up.test(e)
        && resources.mayUse(trafficClass, e)
        && areUp(resources.onHop(trafficClass, e, link.target()))
        && areUp(resources.atStart(new StatedResources.Place(link.source(), Optional.empty())));
  }

  private boolean areUp(List<Integer> used) {
    return used.stream().allMatch(up::test);
  }

  /** Links enter a node that allows no transit at a twin of it, which no link leaves. */
  private int entrance(int node) {
    return network.nodes().get(node).transit() ? node : ~node;
  }

  /** Forwards the demands, and returns those that have no path; of one with shares, its parts. */
  public List<Demand> forward(Period whole) {
    if (network.isPlain() || whole.demands().isEmpty()) {
      return forward(whole.demands());
    }
    Period period =
        Period.of(
            new StatedParts(whole.on(network, Objective.CONGESTION, FlowKind.FRACTIONAL), up)
                .problem);
    return IntStream.range(0, period.demands().size())
        .mapToObj(k -> period.traits(k).trafficClass())
        .distinct()
        .flatMap(
            name ->
                new Replay(network, up, name, load)
                        .forward(
                            period
                                .keeping(k -> period.traits(k).trafficClass().equals(name))
                                .demands())
                        .stream())
        .toList();
  }

  /** The same for demands of this class that have no shares. */
  public List<Demand> forward(List<Demand> demands) {
    List<Demand> lost = new ArrayList<>();
    demands.stream()
        .collect(Collectors.groupingBy(Demand::target, TreeMap::new, Collectors.toList()))
        .forEach(
            (target, arriving) -> {
              List<StatedResources.Place> ends = open(resources.ends(arriving.get(0)));
              double[] distance =
                  distancesTo(ends.stream().map(StatedResources.Place::node).toList());
              double[] traffic = new double[distance.length];
              arriving.stream()
                  .filter(demand -> !enters(demand, distance, traffic))
                  .forEach(lost::add);
              IntStream.range(0, distance.length)
                  .filter(node -> distance[node] > 0 && Double.isFinite(distance[node]))
                  .boxed()
                  .sorted(Comparator.comparingDouble(node -> -distance[node]))
                  .forEach(node -> split(node, distance, traffic));
              ends.forEach(
                  end -> end.member().ifPresent(member -> load[member] += traffic[end.node()]));
            });
    return lost;
  }

  private List<StatedResources.Place> open(List<StatedResources.Place> places) {
    return places.stream().filter(place -> areUp(resources.atStart(place))).toList();
  }

  /**
   * Starts a demand at its source, or in equal shares at its nearest members. Returns false if it
   * has no path.
   */
  private boolean enters(Demand demand, double[] distance, double[] traffic) {
    List<StatedResources.Place> starts = open(resources.starts(demand));
    double least =
        starts.stream()
            .mapToDouble(start -> distance[start.node()])
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    List<StatedResources.Place> nearest =
        starts.stream()
            .filter(start -> Double.isFinite(least) && distance[start.node()] <= least * (1 + TIE))
            .toList();
    for (StatedResources.Place start : nearest) {
      double share = demand.amount() / nearest.size();
      traffic[start.node()] += share;
      resources.atStart(start).forEach(used -> load[used] += share);
    }
    return !nearest.isEmpty();
  }

  /** Returns each node's distance to the nearest of some, which is 0 for those alone. */
  private double[] distancesTo(List<Integer> targets) {
    double[] distance = new double[network.nodes().size()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    for (int target : targets) {
      SingleSourcePaths<Integer, DefaultWeightedEdge> paths = pathsTo(target);
      Arrays.setAll(
          distance, node -> Math.min(distance[node], node == target ? 0 : paths.getWeight(node)));
    }
    return distance;
  }

  private List<Integer> nextHops(int node, double[] distance) {
    return linksFrom.get(node).stream()
        .filter(
            e -> {
              int next = network.links().get(e).opposite(node);
              return (distance[next] == 0 || network.nodes().get(next).transit())
                  && distance[next] + weight.applyAsDouble(e) <= distance[node] * (1 + TIE);
            })
        .toList();
  }

  /**
   * Returns, for any source, the share of its traffic to this target on each link that it crosses.
   */
  public IntFunction<Map<Integer, Double>> sharesTo(int target) {
    double[] distance = distancesTo(List.of(target));
    return source -> {
      Map<Integer, Double> shares = new HashMap<>();
      TreeMap<Integer, Double> waiting =
          new TreeMap<>(
              Comparator.<Integer>comparingDouble(node -> -distance[node])
                  .thenComparing(node -> node));
      waiting.put(Double.isFinite(distance[source]) ? source : target, 1.0);
      while (waiting.firstKey() != target) {
        Map.Entry<Integer, Double> at = waiting.pollFirstEntry();
        List<Integer> nextHops = nextHops(at.getKey(), distance);
        for (int e : nextHops) {
          double share = at.getValue() / nextHops.size();
          int next = network.links().get(e).opposite(at.getKey());
          shares.merge(e, share, Double::sum);
          resources
              .onHop(trafficClass, e, next)
              .forEach(used -> shares.merge(used, share, Double::sum));
          waiting.merge(next, share, Double::sum);
        }
      }
      if (!shares.isEmpty()) {
        resources
            .atStart(new StatedResources.Place(source, Optional.empty()))
            .forEach(used -> shares.put(used, 1.0));
      }
      return shares;
    };
  }

  private void split(int node, double[] distance, double[] traffic) {
    List<Integer> nextHops = nextHops(node, distance);
    for (int e : nextHops) {
      int next = network.links().get(e).opposite(node);
      double share = traffic[node] / nextHops.size();
      load[e] += share;
      resources.onHop(trafficClass, e, next).forEach(used -> load[used] += share);
      traffic[next] += share;
    }
  }

  public double peak(Network withCapacities) {
    return IntStream.range(0, load.length)
        .mapToDouble(e -> withCapacities.capacities().get(e).utilization(load[e]))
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
