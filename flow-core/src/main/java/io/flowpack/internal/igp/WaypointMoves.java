package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Ints;
import io.flowpack.internal.ecmp.Layer;
import io.flowpack.internal.ecmp.Routes;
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

  private final Traffic traffic;
  private final ArcGraph graph;
  private final SplittableRandom random;

  /** For each destination and node, the mean price of the ECMP paths between them. */
  private final double[][] toll;

  private long moves;

  WaypointMoves(Traffic traffic, SplittableRandom random) {
    this.traffic = traffic;
    this.random = random;
    graph = traffic.graph;
    toll = new double[traffic.freedom.waypoints > 0 ? graph.nodeCount : 0][graph.nodeCount];
  }

  void propose(Trace trace, Supplier<double[]> prices) {
    if (moves++ % ((long) MOVES_PER_RENEWAL * graph.nodeCount) == 0) {
      renewTolls(trace.layer, prices.get());
    }
    IntList users = traffic.legs.between(trace.source(), trace.routes.destination);
    if (users.size() == 0) {
      return;
    }
    int demand = users.get(random.nextInt(users.size()));
    List<Integer> stops =
        new ArrayList<>(
            Ints.asList(Waypoints.stops(traffic.demands.get(demand), traffic.via[demand])));
    int place = stops.indexOf(trace.routes.destination);
    int waypoints = stops.size() - 2;
    if (waypoints == traffic.freedom.waypoints || (waypoints > 0 && random.nextBoolean())) {
      place = Ints.constrainToRange(place - random.nextInt(2), 1, waypoints);
      stops.remove(place);
    }
    if (stops.size() - 2 == waypoints || random.nextInt(8) > 0) {
      int waypoint = cheapBetween(stops.get(place - 1), stops.get(place));
      if (graph.transit[waypoint] && !stops.contains(waypoint)) {
        stops.add(place, waypoint);
      }
    }
    traffic.steer(demand, Ints.toArray(stops.subList(1, stops.size() - 1)));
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

  private void renewTolls(Layer layer, double[] price) {
    NodeHeap nearestFirst = new NodeHeap(graph.nodeCount);
    for (Routes routes : layer.all) {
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
        onward[node] = meanToll(layer, routes, node, price);
      }
    }
    traffic.work += (long) layer.all.length * graph.nodeCount;
  }

  private double meanToll(Layer layer, Routes routes, int node, double[] price) {
    double total = 0;
    int nextHops = 0;
    for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
      int link = ArcGraph.link(graph.slotArc[slot]);
      if (routes.distance[graph.slotHead[slot]] + layer.router.weight[link]
          == routes.distance[node]) {
        total += price[link] + toll[routes.destination][graph.slotHead[slot]];
        nextHops++;
      }
    }
    return total / nextHops;
  }
}
