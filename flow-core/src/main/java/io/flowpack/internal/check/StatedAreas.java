package io.flowpack.internal.check;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.google.common.graph.Traverser;
import com.google.common.primitives.Longs;
import io.flowpack.model.Area;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The verifier's own account of how routers choose among routes in OSPF areas and IS-IS levels.
 * Each router weighs the routers that it could head for, one by one.
 */
final class StatedAreas {
  private static final long BACKBONE = 0;

  /** A router to head for within an area, and the metric that it offers. */
  private record Exit(long area, int node, double metric) {}

  private record Route(double metric, Set<Integer> nextHops) {}

  private final Network network;
  private final boolean isIsis;
  private final long[] home;

  private final double[] weight;
  private final Set<Integer> onBackbone;

  private final SetMultimap<Integer, Integer> backboneNeighbours = HashMultimap.create();
  private final Map<Long, ShortestWays> ways = new TreeMap<>();

  /** Takes which links are up, which of those this traffic may use, and their weights. */
  StatedAreas(Network network, IntPredicate up, IntPredicate open, double[] weight) {
    this.network = network;
    this.weight = weight;
    isIsis = links().noneMatch(e -> network.traits(e).area().filter(Area::isOspf).isPresent());
    home = isIsis ? levelOneAreas() : homeAreas();
    links()
        .boxed()
        .flatMap(e -> areasOf(e).stream())
        .distinct()
        .forEach(
            area ->
                ways.put(
                    area,
                    new ShortestWays(
                        network,
                        e -> open.test(e) && areasOf(e).contains(area),
                        e ->
                            area == BACKBONE
                                ? weight[e]
                                : area(e).levelOneWeight().orElse(weight[e]))));
    links()
        .filter(e -> up.test(e) && area(e).isInBackbone())
        .mapToObj(network.links()::get)
        .filter(link -> link.source() != link.target())
        .flatMap(link -> link.shared() ? Stream.of(link, link.reversed()) : Stream.of(link))
        .forEach(way -> backboneNeighbours.put(way.source(), way.target()));
    onBackbone =
        IntStream.range(0, home.length)
            .filter(this::isOnBackbone)
            .boxed()
            .collect(Collectors.toSet());
  }

  private IntStream links() {
    return IntStream.range(0, network.links().size());
  }

  /** Leaves out those that are only on offer. */
  private IntStream builtLinks() {
    return links()
        .filter(
            e ->
                network.links().get(e).capacity() > 0
                    || Double.isInfinite(network.links().get(e).upgradeCost()));
  }

  private Area area(int link) {
    return network.traits(link).area().orElse(isIsis ? Area.LEVEL_2 : Area.ospf("0"));
  }

  private List<Long> areasOf(int link) {
    Area area = area(link);
    return !isIsis
        ? List.of(area.number())
        : Stream.concat(
                Stream.of(BACKBONE).filter(any -> area.isInBackbone()),
                Stream.of(home[network.links().get(link).source()])
                    .filter(any -> area.isInLevelOne()))
            .toList();
  }

  private long[] homeAreas() {
    long[] lowest = new long[network.nodes().size()];
    Arrays.fill(lowest, Long.MAX_VALUE);
    for (int e : builtLinks().toArray()) {
      for (int end : List.of(network.links().get(e).source(), network.links().get(e).target())) {
        lowest[end] = Math.min(lowest[end], area(e).number());
      }
    }
    links()
        .forEach(
            e ->
                area(e)
                    .homeOfSource()
                    .ifPresent(stated -> lowest[network.links().get(e).source()] = stated));
    return lowest;
  }

  /** Names each by its highest node, counted from 1. */
  private long[] levelOneAreas() {
    long[] name = new long[network.nodes().size()];
    List<Link> inLevelOne =
        builtLinks().filter(e -> area(e).isInLevelOne()).mapToObj(network.links()::get).toList();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Link link : inLevelOne) {
        long highest =
            Longs.max(
                name[link.source()], name[link.target()], 1L + link.source(), 1L + link.target());
        changed |= name[link.source()] != highest || name[link.target()] != highest;
        name[link.source()] = highest;
        name[link.target()] = highest;
      }
    }
    return name;
  }

  /** In OSPF one neighbour there is enough. In IS-IS it must lead to another area. */
  private boolean isOnBackbone(int node) {
    return !isIsis
        ? backboneNeighbours.containsKey(node)
        : Iterables.any(
            Traverser.<Integer>forGraph(backboneNeighbours::get).breadthFirst(node),
            other -> home[other] != home[node]);
  }

  RoutingTable tableTo(List<Integer> targets) {
    Map<Integer, Route> routes = new HashMap<>();
    targets.forEach(target -> routes.put(target, new Route(0, Set.of())));
    learn(
        routes,
        targets.stream()
            .filter(target -> !isIsis || home[target] != BACKBONE)
            .map(target -> new Exit(home[target], target, 0))
            .toList(),
        node -> true);
    learn(
        routes,
        routes.keySet().stream()
            .map(node -> new Exit(BACKBONE, node, requireNonNull(routes.get(node)).metric()))
            .toList(),
        node -> true);
    List<Exit> borders = new ArrayList<>();
    for (int node = 0; node < home.length; node++) {
      Route own = routes.get(node);
      boolean offers =
          isIsis
              ? onBackbone.contains(node) && network.nodes().get(node).transit()
              : own != null && (onBackbone.contains(node) || home[node] == BACKBONE);
      for (long area : offers ? Sets.difference(ways.keySet(), Set.of(BACKBONE)) : Set.<Long>of()) {
        borders.add(new Exit(area, node, isIsis || own == null ? 0 : own.metric()));
      }
    }
    learn(routes, borders, node -> !onBackbone.contains(node));
    double[] length = new double[home.length];
    Arrays.fill(length, Double.NaN);
    targets.forEach(target -> length[target] = 0);
    IntStream.range(0, length.length).forEach(node -> longestWay(node, routes, length));
    return new RoutingTable(
        length,
        node ->
            Double.isFinite(length[node])
                ? List.copyOf(requireNonNull(routes.get(node)).nextHops())
                : List.of());
  }

  /**
   * Gives each router that listens, and has no route yet, the first hops towards the exits with the
   * least total.
   */
  private void learn(Map<Integer, Route> routes, List<Exit> exits, IntPredicate listens) {
    // A router that allows no transit is an exit only for itself.
    List<Exit> usable =
        exits.stream()
            .filter(
                exit ->
                    ways.containsKey(exit.area)
                        && requireNonNull(ways.get(exit.area)).isEntered(exit.node)
                        && (exit.metric == 0 || network.nodes().get(exit.node).transit()))
            .toList();
    for (int node :
        IntStream.range(0, home.length)
            .filter(each -> !routes.containsKey(each) && listens.test(each))
            .toArray()) {
      ToDoubleFunction<Exit> total =
          exit -> requireNonNull(ways.get(exit.area)).distancesTo(exit.node)[node] + exit.metric;
      double least = usable.stream().mapToDouble(total).min().orElse(POSITIVE_INFINITY);
      Set<Integer> nextHops = new TreeSet<>();
      for (Exit exit : usable) {
        if (Double.isFinite(least) && total.applyAsDouble(exit) <= least * (1 + ShortestWays.TIE)) {
          ShortestWays own = requireNonNull(ways.get(exit.area));
          nextHops.addAll(own.nextHops(node, own.distancesTo(exit.node)));
        }
      }
      if (!nextHops.isEmpty()) {
        routes.put(node, new Route(least, nextHops));
      }
    }
  }

  private double longestWay(int node, Map<Integer, Route> routes, double[] length) {
    if (Double.isNaN(length[node])) {
      // Any traffic that came back here would be lost.
      length[node] = POSITIVE_INFINITY;
      Route route = routes.get(node);
      double longest = route == null ? POSITIVE_INFINITY : 0;
      for (int e : route == null ? Set.<Integer>of() : route.nextHops()) {
        longest =
            Math.max(
                longest,
                weight[e] + longestWay(network.links().get(e).opposite(node), routes, length));
      }
      length[node] = longest;
    }
    return length[node];
  }
}
