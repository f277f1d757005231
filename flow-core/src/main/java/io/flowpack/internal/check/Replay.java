package io.flowpack.internal.check;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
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
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The verifier's own per-hop equal-cost forwarding. */
public final class Replay {
  /** Weights that differ by less than this share are a tie that rounding has broken. */
  private static final double TIE = 1e-13;

  public final double[] load;
  private final Network network;
  private final IntPredicate up;
  private final String trafficClass;
  private final StatedResources resources;
  private final double[] weight;

  /** Each costs its weight. */
  private final List<List<Link>> waysInto;

  private final List<List<Integer>> linksFrom;

  private final LoadingCache<Integer, double[]> searches =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(1_000)
          .build(CacheLoader.from(this::search));

  private record Reached(int node, double distance) implements Comparable<Reached> {
    @Override
    public int compareTo(Reached other) {
      return Double.compare(distance, other.distance);
    }
  }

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
    weight =
        IntStream.range(0, network.links().size())
            .mapToDouble(e -> Math.max(network.weight(e), total > 0 ? 10 * TIE * total : 1))
            .toArray();
    waysInto = Stream.<List<Link>>generate(ArrayList::new).limit(network.nodes().size()).toList();
    linksFrom =
        Stream.<List<Integer>>generate(ArrayList::new).limit(network.nodes().size()).toList();
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      for (Link way :
          !isOpen(e) || link.source() == link.target()
              ? List.<Link>of()
              : link.shared() ? List.of(link, link.reversed()) : List.of(link)) {
        waysInto.get(way.target()).add(way.withCost(weight[e]));
        linksFrom.get(way.source()).add(e);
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

  /** Returns each node's distance to a target, in an array that must not be changed. */
  public double[] distancesTo(int target) {
    return searches.getUnchecked(target);
  }

  private double[] search(int target) {
    double[] distance = new double[waysInto.size()];
    Arrays.fill(distance, Double.NaN);
    complete(target, distance);
    return distance;
  }

  /** Takes the distances to a target as far as they are known, and finds those that are NaN. */
  public void complete(int target, double[] distance) {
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
                  distancesToNearest(ends.stream().map(StatedResources.Place::node).toList());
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
  private double[] distancesToNearest(List<Integer> targets) {
    double[] distance = new double[network.nodes().size()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    for (int target : targets) {
      double[] own = distancesTo(target);
      Arrays.setAll(distance, node -> Math.min(distance[node], own[node]));
    }
    return distance;
  }

  private List<Integer> nextHops(int node, double[] distance) {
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

  /**
   * Returns, for any source, the share of its traffic to this target on each link that it crosses.
   * The tally is for its own use.
   */
  public IntFunction<Shares> sharesTo(int target, Shares.Tally tally) {
    return sharesTo(target, distancesTo(target), tally);
  }

  /** The same, given each node's distance to the target. */
  public IntFunction<Shares> sharesTo(int target, double[] distance, Shares.Tally tally) {
    double[] arriving = new double[distance.length];
    Queue<Reached> waiting = new PriorityQueue<>(Comparator.reverseOrder());
    return source -> {
      if (source == target || Double.isInfinite(distance[source])) {
        return Shares.NONE;
      }
      resources
          .atStart(new StatedResources.Place(source, Optional.empty()))
          .forEach(used -> tally.add(used, 1));
      arriving[source] = 1;
      for (int node = source; node != target; node = waiting.remove().node) {
        List<Integer> nextHops = nextHops(node, distance);
        double share = arriving[node] / nextHops.size();
        arriving[node] = 0;
        for (int e : nextHops) {
          int next = network.links().get(e).opposite(node);
          tally.add(e, share);
          resources.onHop(trafficClass, e, next).forEach(used -> tally.add(used, share));
          if (arriving[next] == 0) {
            waiting.add(new Reached(next, distance[next]));
          }
          arriving[next] += share;
        }
      }
      arriving[target] = 0;
      return tally.take();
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
        if (!via.isEmpty() && Double.isInfinite(distancesTo(to)[from])) {
          return List.of(demand);
        }
        legs.add(new Demand(from, to, demand.amount()));
      }
      from = to;
    }
    return legs;
  }
}
