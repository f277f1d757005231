package io.flowpack.internal.tuned.columns;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.tuned.lengths.SparseTolls;
import io.flowpack.model.PathFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The routes that one demand has been offered, with its flow on each. */
final class KnownPaths {
  /** A route, with what a unit costs along it, and the rows of the tolls that it pays. */
  static final class Route {
    final int[] links;
    final double cost;
    int[] rows = {};
    double flow;

    Route(int[] links, ArcGraph graph) {
      this.links = links;
      double sum = 0;
      for (int e : links) {
        sum += graph.cost[e];
      }
      cost = sum;
    }

    double length(SparseTolls tolls) {
      double length = cost;
      for (int row : rows) {
        length += tolls.tollWith(row, 0);
      }
      return length;
    }
  }

  final double amount;

  /** The first is a cheapest one. */
  final List<Route> routes = new ArrayList<>(1);

  KnownPaths(double amount, Route cheapest) {
    this.amount = amount;
    cheapest.flow = amount;
    routes.add(cheapest);
  }

  void offer(Route route) {
    if (routes.stream().noneMatch(known -> Arrays.equals(known.links, route.links))) {
      routes.add(route);
    }
  }

  double leastCost() {
    return routes.get(0).cost;
  }

  /** Returns the length of its shortest route, under costs and these lengths. */
  double shortest(double[] length) {
    double shortest = POSITIVE_INFINITY;
    for (Route route : routes) {
      double sum = route.cost;
      for (int e : route.links) {
        sum += length[e];
      }
      shortest = Math.min(shortest, sum);
    }
    return shortest;
  }

  /**
   * Moves flow from each route to the shortest, by a step that cannot overshoot. Returns Σ flow ×
   * excess length as it found them.
   *
   * @param change zero for each row, and left so
   */
  double balance(SparseTolls tolls, int[] change) {
    Route best = routes.get(0);
    double shortest = POSITIVE_INFINITY;
    for (Route route : routes) {
      double length = route.length(tolls);
      if (length < shortest) {
        shortest = length;
        best = route;
      }
    }
    double imbalance = 0;
    for (Route route : routes) {
      double excess = route.flow > 0 ? route.length(tolls) - shortest : 0;
      if (excess > 0) {
        imbalance += route.flow * excess;
        shift(
            route,
            best,
            Math.min(route.flow, excess / steepest(route, best, tolls, change)),
            tolls);
        shortest = best.length(tolls);
      }
    }
    return imbalance;
  }

  /** Returns the fastest that their difference in length can fall as flow moves. */
  private static double steepest(Route from, Route to, SparseTolls tolls, int[] change) {
    for (int row : from.rows) {
      change[row]--;
    }
    for (int row : to.rows) {
      change[row]++;
    }
    return steepest(from.rows, from.flow, tolls, change)
        + steepest(to.rows, from.flow, tolls, change);
  }

  private static double steepest(int[] rows, double most, SparseTolls tolls, int[] change) {
    double slope = 0;
    for (int row : rows) {
      if (tolls.load[row] + Math.max(0, change[row]) * most > tolls.threshold[row]) {
        slope += change[row] * change[row] * tolls.stiffness[row];
      }
      change[row] = 0;
    }
    return slope;
  }

  private static void shift(Route from, Route to, double step, SparseTolls tolls) {
    from.flow -= step;
    to.flow += step;
    for (int row : from.rows) {
      tolls.load[row] -= step;
    }
    for (int row : to.rows) {
      tolls.load[row] += step;
    }
  }

  double cost() {
    double cost = 0;
    for (Route route : routes) {
      cost += route.flow * route.cost;
    }
    return cost;
  }

  List<PathFlow> paths() {
    List<PathFlow> paths = new ArrayList<>(1);
    for (Route route : routes) {
      if (route.flow > 0) {
        paths.add(new PathFlow(route.flow, ImmutableIntArray.copyOf(route.links)));
      }
    }
    return Collections.unmodifiableList(paths);
  }
}
