package io.flowpack.internal.tuned.columns;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.tuned.lengths.SparseTolls;
import java.util.List;

/**
 * The cheapest routing on the known paths, by the method of multipliers. Only the capacities that
 * those paths could overfill have tolls, and only the demands with a choice are visited.
 */
final class PathMaster {
  private static final double SHARPNESS = 3;

  /**
   * Between searches a toll rises by at most this many times itself and a typical one, as the path
   * that would relieve it may not be known yet.
   */
  private static final double MOST_RISE = 1;

  private static final int PASSES_PER_STEP = 2;
  private static final int STEPS_PER_CHECK = 8;
  private static final int MOST_STEPS = 400;

  private final ArcGraph graph;
  private final List<KnownPaths> demands;
  private SparseTolls tolls;
  private KnownPaths[] choosing = {};

  PathMaster(ArcGraph graph, List<KnownPaths> demands, double firstToll) {
    this.graph = graph;
    this.demands = demands;
    tolls = new SparseTolls(graph, new int[0]);
    tolls.startAt(firstToll);
  }

  SparseTolls tolls() {
    return tolls;
  }

  double cost() {
    return demands.stream().mapToDouble(KnownPaths::cost).sum();
  }

  /** Takes in the paths that have been offered, and adds up the loads afresh. */
  void takeOffers() {
    SparseTolls earlier = tolls;
    tolls = new SparseTolls(graph, contested());
    tolls.startFrom(earlier);
    tolls.followMultipliers();
    tolls.capRise(MOST_RISE);
    for (KnownPaths demand : demands) {
      for (KnownPaths.Route route : demand.routes) {
        route.rows = tolls.rowsOf(route.links);
        for (int row : route.rows) {
          tolls.load[row] += route.flow;
        }
      }
    }
    choosing =
        demands.stream().filter(demand -> demand.routes.size() > 1).toArray(KnownPaths[]::new);
  }

  /** Returns the links and resources that would be overloaded if all who can went there. */
  private int[] contested() {
    double[] most = new double[graph.linkCount];
    int[] lastUser = new int[graph.linkCount];
    IntList contested = new IntList();
    for (int k = 1; k <= demands.size(); k++) {
      KnownPaths demand = demands.get(k - 1);
      for (KnownPaths.Route route : demand.routes) {
        for (int e : route.links) {
          if (lastUser[e] != k && most[e] <= graph.capacity[e]) {
            lastUser[e] = k;
            most[e] += demand.amount;
            if (most[e] > graph.capacity[e]) {
              contested.add(e);
            }
          }
        }
      }
    }
    return contested.toArray();
  }

  /**
   * Goes on until flows and multipliers are within this much of their optimum, and the flows fit if
   * that is asked.
   */
  void solve(double tolerance, boolean mustFit) {
    int[] change = new int[tolls.load.length];
    for (int step = 1; step <= MOST_STEPS; step++) {
      tolls.aimAt(1, SHARPNESS);
      double imbalance = 0;
      for (int pass = 0; pass < PASSES_PER_STEP; pass++) {
        imbalance = 0;
        for (KnownPaths demand : choosing) {
          imbalance += demand.balance(tolls, change);
        }
      }
      tolls.moveMultipliers();
      if (step % STEPS_PER_CHECK == 0
          && imbalance + tolls.slackness(1) <= tolerance
          && (!mustFit || tolls.areMet())) {
        return;
      }
    }
  }
}
