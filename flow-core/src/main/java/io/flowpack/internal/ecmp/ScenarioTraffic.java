package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * The traffic of one scenario, under weights and waypoints that may change. A demand that cannot
 * reach one of its waypoints goes direct, as routers do when a policy fails.
 */
public final class ScenarioTraffic {
  public final Router router;

  /** The routes that exist, in node order. */
  public final Routes[] all;

  private final ScenarioSet scenarios;
  private final List<Demand> demands;
  private final int[] indexOfNode;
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
    all = new Routes[destinations.cardinality()];
    indexOfNode = new int[graph.nodeCount];
    for (int r = 0, node = destinations.nextSetBit(0);
        node >= 0;
        r++, node = destinations.nextSetBit(node + 1)) {
      checkGoing();
      all[r] = new Routes(graph, node);
      indexOfNode[node] = r;
      router.measure(all[r]);
    }
    load(period, underFailure, via);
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

  /** Forwards the amounts of a period from scratch. */
  void load(int inPeriod, boolean failed, int[][] via) {
    Arrays.fill(router.load, 0);
    Arrays.stream(all).forEach(routes -> Arrays.fill(routes.sent, 0));
    for (int k = 0; k < via.length; k++) {
      int[] stops = stops(k, via[k]);
      for (int leg = 1; leg < stops.length; leg++) {
        to(stops[leg]).sent[stops[leg - 1]] += scenarios.amount(inPeriod, failed, k);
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

  public Routes to(int node) {
    return all[indexOfNode[node]];
  }

  boolean connects(int[] stops) {
    for (int leg = 1; leg < stops.length; leg++) {
      if (to(stops[leg]).distance[stops[leg - 1]] == POSITIVE_INFINITY) {
        return false;
      }
    }
    return true;
  }

  private int[] stops(int demand, int[] via) {
    int[] stops = Waypoints.stops(demands.get(demand), via);
    return via.length == 0 || connects(stops)
        ? stops
        : Waypoints.stops(demands.get(demand), Waypoints.DIRECT);
  }

  /** Moves a demand to other waypoints. */
  public void steer(int demand, int[] from, int[] to) {
    double amount = scenarios.amount(period, underFailure, demand);
    send(stops(demand, from), -amount);
    send(stops(demand, to), amount);
  }

  private void send(int[] stops, double amount) {
    for (int leg = 1; leg < stops.length; leg++) {
      Routes routes = to(stops[leg]);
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
