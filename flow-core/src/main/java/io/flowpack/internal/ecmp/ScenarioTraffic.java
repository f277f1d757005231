package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The traffic of one scenario, under weights and waypoints that may change. A demand that cannot
 * reach one of its waypoints goes direct, as routers do when a policy fails.
 */
public final class ScenarioTraffic {
  public final Router router;

  /** The routes that exist, class by class in node order. */
  public final Routes[] all;

  private final ScenarioSet scenarios;
  private final List<Demand> demands;

  /** The routes by the number of their class, and then by destination. */
  private final List<@Nullable Routes[]> byClass = new ArrayList<>();

  /** By demand, the number of its class; none on a plain network, which has one. */
  private final int[] classOf;

  private final int period;
  private final boolean underFailure;
  private final BooleanSupplier shouldStop;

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
    period = conditions.period();
    ArcGraph graph = scenarios.instance.graph;
    demands = scenarios.instance.problem.demands();
    underFailure = conditions.underFailure();
    router = new Router(graph, conditions.weights(weight));
    IntFunction<@Nullable ClassForwarding> rulesOf =
        ClassForwarding.byDemand(graph, scenarios.instance.problem::traits);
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
          (rules.size() == 1 ? destinations : targetsOf(byClass.size())).stream().toArray()) {
        checkGoing();
        Routes routes = new Routes(graph, node, own);
        router.measure(routes);
        measured.add(routes);
        byNode[node] = routes;
      }
      byClass.add(byNode);
    }
    all = measured.toArray(Routes[]::new);
    load(conditions, via);
  }

  /** Classes on different terms have no waypoints. */
  private BitSet targetsOf(int trafficClass) {
    BitSet targets = new BitSet();
    IntStream.range(0, classOf.length)
        .filter(k -> classOf[k] == trafficClass)
        .forEach(k -> targets.set(demands.get(k).target()));
    return targets;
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
    double[] amounts = scenarios.amountsByDemand(conditions);
    Arrays.fill(router.load, 0);
    Arrays.stream(all).forEach(routes -> Arrays.fill(routes.sent, 0));
    for (int k = 0; k < via.length; k++) {
      int[] stops = stops(k, via[k]);
      for (int leg = 1; leg < stops.length; leg++) {
        to(k, stops[leg]).sent[stops[leg - 1]] += amounts[k];
      }
    }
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

  private Routes to(int demand, int node) {
    return requireNonNull(byClass.get(classOf.length == 0 ? 0 : classOf[demand])[node]);
  }

  boolean connects(int demand, int[] stops) {
    for (int leg = 1; leg < stops.length; leg++) {
      if (to(demand, stops[leg]).distance[stops[leg - 1]] == POSITIVE_INFINITY) {
        return false;
      }
    }
    return true;
  }

  private int[] stops(int demand, int[] via) {
    int[] stops = Waypoints.stops(demands.get(demand), via);
    return via.length == 0 || connects(demand, stops)
        ? stops
        : Waypoints.stops(demands.get(demand), Waypoints.DIRECT);
  }

  /** Moves a demand to other waypoints. */
  public void steer(int demand, int[] from, int[] to) {
    double amount = scenarios.amount(period, underFailure, demand);
    send(demand, stops(demand, from), -amount);
    send(demand, stops(demand, to), amount);
  }

  private void send(int demand, int[] stops, double amount) {
    for (int leg = 1; leg < stops.length; leg++) {
      Routes routes = to(demand, stops[leg]);
      double total = routes.sent[stops[leg - 1]] + amount;
      router.send(routes, stops[leg - 1], total > 1e-12 * Math.abs(amount) ? total : 0);
    }
  }

  /** Gives a link a new weight, unless it is down. */
  public void reweigh(int link, double weight) {
    if (router.weight[link] < POSITIVE_INFINITY && router.weight[link] != weight) {
      router.reweigh(new int[] {link}, weight, all);
    }
  }
}
