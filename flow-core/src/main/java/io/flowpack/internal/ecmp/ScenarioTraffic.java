package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.Problem;
import io.flowpack.model.Tunnel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The traffic of one scenario, under weights and waypoints that may change. Those waypoints are for
 * demands that have no tunnel of their own. A demand that cannot reach one goes direct, as routers
 * do when a policy fails.
 */
public final class ScenarioTraffic {
  public final Router router;

  /** The routes that exist, class by class in node order. */
  public final Routes[] all;

  private final ScenarioSet scenarios;
  private final Problem problem;
  private final List<Demand> demands;

  /** The routes by the number of their class, and then by destination. */
  private final List<@Nullable Routes[]> byClass = new ArrayList<>();

  /** By demand, the number of its class; none on a plain network, which has one. */
  private final int[] classOf;

  private final BooleanSupplier shouldStop;
  private Conditions loaded;

  /** The way of each demand that has a tunnel or waypoints, when it was loaded. */
  private final Map<Integer, List<Leg>> ways = new LinkedHashMap<>();

  /** By link, the demands on fixed paths that choose between it and a parallel one. */
  private final SetMultimap<Integer, Integer> choosing = LinkedHashMultimap.create();

  /**
   * Keeps routes to the given nodes, which must include every target and waypoint. Throws a {@link
   * CancellationException} if told to stop first.
   */
  public ScenarioTraffic(
      ScenarioSet scenarios,
      Conditions conditions,
      double[] weight,
      int[][] via,
      BitSet destinations,
      BooleanSupplier shouldStop) {
    this.shouldStop = shouldStop;
    this.scenarios = scenarios;
    loaded = conditions;
    problem = scenarios.instance.problem;
    ArcGraph graph = scenarios.instance.graph;
    demands = problem.demands();
    router = new Router(graph, conditions.weights(weight));
    IntFunction<@Nullable ClassForwarding> rulesOf =
        ClassForwarding.byDemand(graph, problem::traits);
    List<@Nullable ClassForwarding> rules =
        new ArrayList<>(Collections.singleton(rulesOf.apply(0)));
    classOf = new int[graph.resources.isPresent() ? demands.size() : 0];
    for (int k = 0; k < classOf.length; k++) {
      if (!rules.contains(rulesOf.apply(k))) {
        rules.add(rulesOf.apply(k));
      }
      classOf[k] = rules.indexOf(rulesOf.apply(k));
    }
    List<Routes> measured = new ArrayList<>();
    for (ClassForwarding own : rules) {
      @Nullable Routes[] byNode = new Routes[graph.nodeCount];
      for (int node :
          endsOfLegs(byClass.size(), rules.size() == 1 ? destinations : new BitSet()).stream()
              .toArray()) {
        checkGoing();
        Routes routes = new Routes(graph, node, own);
        router.measure(routes);
        measured.add(routes);
        byNode[node] = routes;
      }
      byClass.add(byNode);
    }
    all = measured.toArray(Routes[]::new);
    Arrays.stream(scenarios.tunnelled).forEach(this::noteChoices);
    load(conditions, via);
  }

  /**
   * Adds a class's targets and the stops of its tunnels. Classes on different terms have no other
   * waypoints.
   */
  private BitSet endsOfLegs(int trafficClass, BitSet given) {
    BitSet ends = (BitSet) given.clone();
    IntStream.range(0, classOf.length)
        .filter(k -> classOf[k] == trafficClass)
        .forEach(k -> ends.set(demands.get(k).target()));
    Arrays.stream(scenarios.tunnelled)
        .filter(k -> classOf(k) == trafficClass)
        .forEach(k -> problem.traits(k).tunnel().orElseThrow().stops().forEach(ends::set));
    return ends;
  }

  private void noteChoices(int demand) {
    Tunnel tunnel = problem.traits(demand).tunnel().orElseThrow();
    ImmutableIntArray nodes = tunnel.nodes(demands.get(demand));
    for (int hop = 1; tunnel.isFixedPath() && hop < nodes.length(); hop++) {
      int from = nodes.get(hop - 1);
      int[] parallel =
          Arrays.stream(router.graph.arcsInto(nodes.get(hop)))
              .filter(arc -> router.graph.tail(arc) == from)
              .toArray();
      if (parallel.length > 1) {
        Arrays.stream(parallel).forEach(arc -> choosing.put(ArcGraph.link(arc), demand));
      }
    }
  }

  /** Returns the targets and the waypoints. */
  public static BitSet destinations(List<Demand> demands, int[][] via) {
    BitSet nodes = new BitSet();
    for (int k = 0; k < via.length; k++) {
      nodes.set(demands.get(k).target());
      Arrays.stream(via[k]).forEach(nodes::set);
    }
    return nodes;
  }

  /** Forwards the amounts of a scenario from scratch, on the links that are up here. */
  void load(Conditions conditions, int[][] via) {
    enter(conditions, via, k -> false);
    forwardAll();
  }

  /**
   * The same for the moment after a failure, when most routers still have the routes of other
   * traffic with the same destinations.
   */
  void loadJustAfter(ScenarioTraffic before, int[][] via) {
    enter(loaded, via, k -> !before.goesDirect(k, via[k]));
    for (int r = 0; r < all.length; r++) {
      LocalRepair.carry(before.router, before.all[r], router, all[r]);
    }
    forwardAll();
  }

  private void enter(Conditions conditions, int[][] via, IntPredicate bypassing) {
    loaded = conditions;
    double[] amounts = scenarios.amountsByDemand(conditions);
    Arrays.fill(router.load, 0);
    Arrays.stream(all).forEach(routes -> Arrays.fill(routes.sent, 0));
    ways.clear();
    for (int k = 0; k < via.length; k++) {
      if (via[k].length == 0 && problem.traits(k).tunnel().isEmpty()) {
        to(k, demands.get(k).target()).sent[demands.get(k).source()] += amounts[k];
      } else {
        List<Leg> way = way(k, via[k], bypassing.test(k));
        ways.put(k, way);
        for (Leg leg : way) {
          to(k, leg.to()).sent[leg.from()] += leg.followsIgp() ? amounts[k] : 0;
          leg.loadOffRoutes(router, to(k, leg.to()), amounts[k]);
        }
      }
    }
    router.mendsIdleRoutes = !ways.isEmpty() || scenarios.hasFastReroute;
  }

  private void forwardAll() {
    for (Routes routes : all) {
      checkGoing();
      router.clear(routes);
      router.forward(routes);
    }
  }

  private void checkGoing() {
    if (shouldStop.getAsBoolean()) {
      throw new CancellationException("stopped before all scenarios were forwarded");
    }
  }

  private int classOf(int demand) {
    return classOf.length == 0 ? 0 : classOf[demand];
  }

  private Routes to(int demand, int node) {
    return requireNonNull(byClass.get(classOf(demand))[node]);
  }

  private List<Leg> way(int demand, int[] via, boolean bypassing) {
    Optional<Tunnel> tunnel =
        via.length > 0 ? Optional.of(Tunnel.via(via)) : problem.traits(demand).tunnel();
    return tunnel.isEmpty()
        ? Leg.direct(demands.get(demand))
        : Leg.through(
            tunnel.get(), demands.get(demand), router, node -> to(demand, node), bypassing);
  }

  /**
   * Takes links down, which the router can undo. No part of a demand may move to another member for
   * that.
   */
  void takeDown(BitSet links, int[][] via) {
    router.reweigh(links.stream().toArray(), POSITIVE_INFINITY, all);
    ways.forEach((k, before) -> move(k, before, way(k, via[k], false)));
  }

  /** Returns the demands that have no route. */
  int[] undelivered(int[][] via) {
    return IntStream.range(0, via.length)
        .filter(
            k ->
                to(k, demands.get(k).target()).distance[demands.get(k).source()]
                        == POSITIVE_INFINITY
                    && goesDirect(k, via[k]))
        .toArray();
  }

  private boolean goesDirect(int demand, int[] via) {
    return way(demand, via, false).equals(Leg.direct(demands.get(demand)));
  }

  /** Moves a demand to other waypoints. */
  public void steer(int demand, int[] from, int[] to) {
    move(demand, way(demand, from, false), way(demand, to, false));
  }

  private void move(int demand, List<Leg> from, List<Leg> to) {
    if (!from.equals(to)) {
      double amount =
          scenarios.factors(loaded.down()).applyAsDouble(demand)
              * scenarios.amount(loaded.period(), loaded.underFailure(), demand);
      from.forEach(leg -> send(demand, leg, -amount));
      to.forEach(leg -> send(demand, leg, amount));
    }
  }

  private void send(int demand, Leg leg, double amount) {
    Routes routes = to(demand, leg.to());
    leg.loadOffRoutes(router, routes, amount);
    if (leg.followsIgp()) {
      double total = routes.sent[leg.from()] + amount;
      router.send(routes, leg.from(), total > 1e-12 * Math.abs(amount) ? total : 0);
    }
  }

  /** Gives a link a new weight, unless it is down. */
  public void reweigh(int link, double weight) {
    if (router.weight[link] < POSITIVE_INFINITY && router.weight[link] != weight) {
      Map<Integer, List<Leg>> before =
          choosing.isEmpty()
              ? Map.of()
              : Maps.toMap(choosing.get(link), k -> way(k, Waypoints.DIRECT, false));
      router.reweigh(new int[] {link}, weight, all);
      before.forEach((k, way) -> move(k, way, way(k, Waypoints.DIRECT, false)));
    }
  }

  /** Returns the loads, with those of bundles that lack members scaled up to the whole bundle. */
  public double[] scaledLoad() {
    return loaded.scaledToWhole(router.graph, router.load);
  }
}
