package io.flowpack.internal.check;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Tunnel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The verifier's own per-hop equal-cost forwarding. */
public final class Replay {
  public final double[] load;

  private final Network network;
  private final IntPredicate up;
  private final String trafficClass;
  private final StatedResources resources;
  private final ShortestWays flat;
  private final LoadingCache<List<Integer>, RoutingTable> tables;

  /** In the moment after a failure, what most routers still go by. */
  private final Optional<Replay> before;

  /** Links of no capacity, and those that are not up, forward nothing. */
  public Replay(Network network, IntPredicate up) {
    this(network, up, Optional.empty());
  }

  private Replay(Network network, IntPredicate up, Optional<Replay> before) {
    this(
        network,
        e -> network.capacities().get(e).capacity() > 0 && up.test(e),
        "",
        new double[network.capacities().size()],
        before);
  }

  /** Forwards one class, and adds to these loads. */
  private Replay(
      Network network,
      IntPredicate up,
      String trafficClass,
      double[] load,
      Optional<Replay> before) {
    this.network = network;
    this.up = up;
    this.trafficClass = trafficClass;
    this.load = load;
    this.before = before;
    resources = new StatedResources(network);
    double total = IntStream.range(0, network.links().size()).mapToDouble(network::weight).sum();
    double[] weight =
        IntStream.range(0, network.links().size())
            .mapToDouble(
                e -> Math.max(network.weight(e), total > 0 ? 10 * ShortestWays.TIE * total : 1))
            .toArray();
    flat = new ShortestWays(network, this::isOpen, e -> weight[e]);
    tables =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(1_000)
            .build(
                CacheLoader.from(
                    network.hasAreas()
                        ? new StatedAreas(network, up, this::isOpen, weight)::tableTo
                        : flat::tableTo));
  }

  /** Returns the moment after a failure that leaves these links up, under fast reroute. */
  public Replay justAfter(IntPredicate stillUp) {
    return new Replay(network, stillUp, Optional.of(this));
  }

  private Replay ofClass(String name) {
    return new Replay(network, up, name, load, before.map(old -> old.ofClass(name)));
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

  private RoutingTable tableTo(Demand demand) {
    return tables.getUnchecked(
        open(resources.ends(demand)).stream().map(StatedResources.Place::node).toList());
  }

  /** Returns each node's distance to a target, in an array that must not be changed. */
  public double[] distancesTo(int target) {
    return tables.getUnchecked(List.of(target)).distance();
  }

  /** Returns the demands with these waypoints, for those that are given any. */
  public static Period steered(Period period, IntFunction<ImmutableIntArray> via) {
    return period.withTraits(
        IntStream.range(0, period.demands().size())
            .mapToObj(
                k ->
                    via.apply(k).isEmpty()
                        ? period.traits(k)
                        : period.traits(k).withTunnel(new Tunnel(via.apply(k), false)))
            .toList());
  }

  /** Forwards the demands, and returns those that have no route; of one with shares, its parts. */
  public List<Demand> forward(Period whole) {
    Period period =
        network.isPlain() || whole.demands().isEmpty()
            ? whole
            : Period.of(
                new StatedParts(whole.on(network, Objective.CONGESTION, FlowKind.FRACTIONAL), up)
                    .problem);
    return forwardParts(period).stream().mapToObj(period.demands()::get).toList();
  }

  /** The same for demands with no traits. */
  public List<Demand> forward(List<Demand> demands) {
    return forward(Period.of("", demands));
  }

  /** Forwards demands that have no shares, and returns the indices of those that have no route. */
  public BitSet forwardParts(Period period) {
    BitSet lost = new BitSet();
    Multimaps.index(
            ContiguousSet.closedOpen(0, period.demands().size()),
            k -> network.isPlain() ? "" : period.traits(k).trafficClass())
        .asMap()
        .forEach(
            (name, alike) ->
                (name.equals(trafficClass) ? this : ofClass(name)).forward(period, alike, lost));
    return lost;
  }

  private void forward(Period period, Collection<Integer> some, BitSet lost) {
    ListMultimap<Integer, Demand> byTarget = MultimapBuilder.treeKeys().arrayListValues().build();
    ListMultimap<Integer, Integer> direct = MultimapBuilder.treeKeys().arrayListValues().build();
    for (int k : some) {
      Demand demand = period.demands().get(k);
      Optional<Tunnel> tunnel = period.traits(k).tunnel().filter(own -> holds(own, demand));
      if (tunnel.isPresent()) {
        enterTunnel(tunnel.get(), demand, leg -> byTarget.put(leg.target(), leg));
      } else {
        byTarget.put(demand.target(), demand);
        direct.put(demand.target(), k);
      }
    }
    byTarget
        .asMap()
        .forEach(
            (target, arriving) -> {
              RoutingTable table = tableTo(arriving.iterator().next());
              direct.get(target).stream()
                  .filter(k -> !hasRoute(period.demands().get(k), table))
                  .forEach(lost::set);
              deliver(arriving.stream().filter(demand -> hasRoute(demand, table)).toList(), table);
            });
  }

  private static List<Demand> legs(Tunnel tunnel, Demand demand) {
    int[] nodes =
        Ints.concat(
            new int[] {demand.source()}, tunnel.stops().toArray(), new int[] {demand.target()});
    return IntStream.range(1, nodes.length)
        .filter(i -> nodes[i] != nodes[i - 1])
        .mapToObj(i -> new Demand(nodes[i - 1], nodes[i], demand.amount()))
        .toList();
  }

  /**
   * Just after a failure, the IGP leads round a broken hop of a fixed path that held until then.
   */
  private boolean holds(Tunnel tunnel, Demand demand) {
    boolean mayUseIgp =
        !tunnel.isFixedPath() || before.filter(old -> old.holds(tunnel, demand)).isPresent();
    return tunnel.stops().stream().allMatch(stop -> network.nodes().get(stop).transit())
        && legs(tunnel, demand).stream()
            .allMatch(
                leg ->
                    !fixedLinks(tunnel, leg).isEmpty()
                        || (mayUseIgp && hasRoute(leg, tableTo(leg))));
  }

  private List<Integer> fixedLinks(Tunnel tunnel, Demand leg) {
    return tunnel.isFixedPath() ? flat.between(leg.source(), leg.target()) : List.of();
  }

  private void enterTunnel(Tunnel tunnel, Demand demand, Consumer<Demand> byIgp) {
    List<Demand> legs = legs(tunnel, demand);
    for (int i = 0; i < legs.size(); i++) {
      Demand leg = legs.get(i);
      List<Integer> links = fixedLinks(tunnel, leg);
      if (links.isEmpty()) {
        byIgp.accept(leg);
      } else {
        start(leg.source(), leg.amount());
        links.forEach(e -> cross(e, leg.target(), leg.amount() / links.size()));
      }
      // The leg before has used this node already.
      if (i > 0) {
        start(leg.source(), -leg.amount());
      }
    }
  }

  private void start(int node, double amount) {
    resources
        .atStart(new StatedResources.Place(node, Optional.empty()))
        .forEach(used -> load[used] += amount);
  }

  private void cross(int link, int to, double amount) {
    load[link] += amount;
    resources.onHop(trafficClass, link, to).forEach(used -> load[used] += amount);
  }

  private List<StatedResources.Place> open(List<StatedResources.Place> places) {
    return places.stream().filter(place -> areUp(resources.atStart(place))).toList();
  }

  private boolean hasRoute(Demand demand, RoutingTable table) {
    return !nearestStarts(demand, table).isEmpty();
  }

  private List<StatedResources.Place> nearestStarts(Demand demand, RoutingTable table) {
    List<StatedResources.Place> starts = open(resources.starts(demand));
    double least =
        starts.stream()
            .mapToDouble(start -> table.distance()[start.node()])
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    return starts.stream()
        .filter(
            start ->
                Double.isFinite(least)
                    && table.distance()[start.node()] <= least * (1 + ShortestWays.TIE))
        .toList();
  }

  /**
   * Takes demands to one target that all have a route. Each starts in equal shares at its nearest
   * members.
   */
  private void deliver(List<Demand> arriving, RoutingTable table) {
    if (arriving.isEmpty()) {
      return;
    }
    Optional<RoutingTable> oldTable = before.map(old -> old.tableTo(arriving.get(0)));
    double[] traffic = new double[network.nodes().size()];
    double[] repaired = new double[traffic.length];
    for (Demand demand : arriving) {
      List<StatedResources.Place> asBefore =
          oldTable
              .map(old -> open(before.orElseThrow().nearestStarts(demand, old)))
              .orElse(List.of());
      List<StatedResources.Place> starts =
          asBefore.isEmpty() ? nearestStarts(demand, table) : asBefore;
      for (StatedResources.Place start : starts) {
        (asBefore.isEmpty() ? repaired : traffic)[start.node()] += demand.amount() / starts.size();
        resources.atStart(start).forEach(used -> load[used] += demand.amount() / starts.size());
      }
    }
    oldTable.ifPresent(old -> pass(old, traffic));
    Arrays.setAll(traffic, node -> traffic[node] + repaired[node]);
    pass(table, traffic);
    open(resources.ends(arriving.get(0)))
        .forEach(end -> end.member().ifPresent(member -> load[member] += traffic[end.node()]));
  }

  /** Passes traffic on until it comes to a node with no next hop that is up, where it stays. */
  private void pass(RoutingTable table, double[] traffic) {
    for (int node : table.farthestFirst()) {
      List<Integer> nextHops =
          traffic[node] == 0
              ? List.of()
              : table.nextHops().apply(node).stream().filter(up::test).toList();
      for (int e : nextHops) {
        int next = network.links().get(e).opposite(node);
        cross(e, next, traffic[node] / nextHops.size());
        traffic[next] += traffic[node] / nextHops.size();
      }
      traffic[node] = nextHops.isEmpty() ? traffic[node] : 0;
    }
  }

  /**
   * Returns, for any source, the share of its traffic to this target on each link that it crosses.
   * The tally is for its own use.
   */
  public IntFunction<Shares> sharesTo(int target, Shares.Tally tally) {
    return sharesTo(target, tables.getUnchecked(List.of(target)), tally);
  }

  /**
   * The same, given the distances that have not changed, and NaN for the others. With areas, none
   * is taken as known.
   */
  public IntFunction<Shares> sharesTo(int target, double[] known, Shares.Tally tally) {
    if (network.hasAreas()) {
      return sharesTo(target, tally);
    }
    flat.complete(target, known);
    return sharesTo(target, flat.table(known), tally);
  }

  private IntFunction<Shares> sharesTo(int target, RoutingTable table, Shares.Tally tally) {
    double[] distance = table.distance();
    double[] arriving = new double[distance.length];
    Queue<ShortestWays.Reached> waiting = new PriorityQueue<>(Comparator.reverseOrder());
    return source -> {
      if (source == target || Double.isInfinite(distance[source])) {
        return Shares.NONE;
      }
      resources
          .atStart(new StatedResources.Place(source, Optional.empty()))
          .forEach(used -> tally.add(used, 1));
      arriving[source] = 1;
      for (int node = source; node != target; node = waiting.remove().node()) {
        List<Integer> nextHops = table.nextHops().apply(node);
        double share = arriving[node] / nextHops.size();
        arriving[node] = 0;
        for (int e : nextHops) {
          int next = network.links().get(e).opposite(node);
          tally.add(e, share);
          resources.onHop(trafficClass, e, next).forEach(used -> tally.add(used, share));
          if (arriving[next] == 0) {
            waiting.add(new ShortestWays.Reached(next, distance[next]));
          }
          arriving[next] += share;
        }
      }
      arriving[target] = 0;
      return tally.take();
    };
  }

  public double peak(Network withCapacities) {
    return IntStream.range(0, load.length)
        .mapToDouble(e -> withCapacities.capacities().get(e).utilization(load[e]))
        .max()
        .orElse(0);
  }
}
