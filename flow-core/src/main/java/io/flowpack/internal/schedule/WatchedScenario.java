package io.flowpack.internal.schedule;

import io.flowpack.internal.ecmp.Segments;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;

/** What is sent in one scenario, and how its segments run. Safe to share between threads. */
final class WatchedScenario {
  final int period;
  final boolean underFailure;
  final Segments segments;

  /** By demand; 0 for those that may not be steered. */
  final double[] amount;

  /** By link, the utilization from the demands that may not be steered. */
  final double[] fixedUtilization;

  WatchedScenario(
      ScenarioSet scenarios,
      int index,
      double[] weight,
      Segments segments,
      SteerableDemands steerable) {
    this.segments = segments;
    Conditions conditions = scenarios.conditions(index);
    period = conditions.period();
    underFailure = conditions.underFailure();
    double[] all = scenarios.amountsByDemand(conditions);
    amount = steerable.only(all);
    fixedUtilization = steerable.utilizationByOthers(all, conditions, weight);
  }

  boolean connects(int[] stops) {
    for (int leg = 1; leg < stops.length; leg++) {
      if (!segments.between(stops[leg - 1], stops[leg]).exists()) {
        return false;
      }
    }
    return true;
  }

  /** Returns the stops that traffic really makes: it goes direct if it cannot reach one. */
  int[] stops(Demand demand, int[] via) {
    int[] stops = Waypoints.stops(demand, via);
    return via.length == 0 || connects(stops) ? stops : Waypoints.stops(demand, Waypoints.DIRECT);
  }
}
