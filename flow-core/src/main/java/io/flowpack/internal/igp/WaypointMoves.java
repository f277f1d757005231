package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Ints;
import io.flowpack.internal.ecmp.Routes;
import io.flowpack.internal.ecmp.ScenarioTraffic;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Proposes waypoints for a demand on a full link, favouring those that lead over empty links. */
final class WaypointMoves {
  /** Tolls go stale as traffic moves, but cost as much as many moves to renew. */
  private static final int MOVES_PER_RENEWAL = 2;

  /** One time in this many, a waypoint that was taken out gets no other in its place. */
  private static final int DROP_ONE_IN = 8;

  private final SearchState state;
  private final ArcGraph graph;
  private final SplittableRandom random;

  /** For each destination and node, the mean price of the ECMP paths between them. */
  private final double[][] toll;

  private long moves;

  WaypointMoves(SearchState state, SplittableRandom random) {
    this.state = state;
    this.random = random;
    graph = state.graph;
    toll = new double[state.space.waypoints > 0 ? graph.nodeCount : 0][graph.nodeCount];
  }

  void propose(TrafficSample sample, Supplier<double[]> prices) {
    if (moves++ % ((long) MOVES_PER_RENEWAL * graph.nodeCount) == 0) {
      renewTolls(sample.scenario, prices.get());
    }
    IntList users = state.legs.between(sample.source(), sample.routes.destination);
    if (users.size() == 0) {
      return;
    }
    int demand = users.get(random.nextInt(users.size()));
    List<Integer> stops =
        new ArrayList<>(Ints.asList(Waypoints.stops(state.demands.get(demand), state.via[demand])));
    int place = stops.indexOf(sample.routes.destination);
    int waypoints = stops.size() - 2;
    if (waypoints == state.space.waypoints || (waypoints > 0 && random.nextBoolean())) {
      place = Ints.constrainToRange(place - random.nextInt(2), 1, waypoints);
      stops.remove(place);
    }
    if (stops.size() - 2 == waypoints || random.nextInt(DROP_ONE_IN) > 0) {
      int waypoint = cheapBetween(stops.get(place - 1), stops.get(place));
      if (graph.transit[waypoint] && !stops.contains(waypoint)) {
        stops.add(place, waypoint);
      }
    }
    state.steer(demand, Ints.toArray(stops.subList(1, stops.size() - 1)));
  }

  /**
   * Returns the cheapest of a few nodes, or of many. Tolls ignore the demand's size, so they only
   * guide.
   */
  private int cheapBetween(int from, int to) {
    int best = random.nextInt(graph.nodeCount);
    for (int draws = (int) Math.pow(graph.nodeCount, random.nextDouble()); draws > 1; draws--) {
      int node = random.nextInt(graph.nodeCount);
      if (toll[node][from] + toll[to][node] < toll[best][from] + toll[to][best]) {
        best = node;
      }
    }
    return best;
  }

  private void renewTolls(ScenarioTraffic scenario, double[] price) {
    NodeHeap nearestFirst = new NodeHeap(graph.nodeCount);
    for (Routes routes : scenario.all) {
      double[] onward = toll[routes.destination];
      Arrays.fill(onward, POSITIVE_INFINITY);
      for (int node = 0; node < graph.nodeCount; node++) {
        if (routes.distance[node] < POSITIVE_INFINITY) {
          nearestFirst.offer(node, routes.distance[node]);
        }
      }
      onward[nearestFirst.poll()] = 0;
      while (!nearestFirst.isEmpty()) {
        int node = nearestFirst.poll();
        onward[node] = meanToll(scenario, routes, node, price);
      }
    }
    state.work += (long) scenario.all.length * graph.nodeCount;
  }

  private double meanToll(ScenarioTraffic scenario, Routes routes, int node, double[] price) {
    double total = 0;
    int nextHops = 0;
    for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
      int link = ArcGraph.link(graph.slotArc[slot]);
      if (scenario.router.leadsOn(routes, graph.slotArc[slot])) {
        total += price[link] + toll[routes.destination][graph.slotHead[slot]];
        nextHops++;
      }
    }
    return total / nextHops;
  }
}
