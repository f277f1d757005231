package io.flowpack.internal.schedule;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Ints;
import io.flowpack.internal.ecmp.Segments;
import io.flowpack.internal.ecmp.Waypoints;
import io.flowpack.internal.graph.IntList;
import java.util.Arrays;

/**
 * Finds the cheapest waypoints for one demand among some nodes, by Bellman and Ford's method on the
 * segments. A segment costs what it adds to the sum of a high power of utilization.
 */
final class RouteChoice {
  /**
   * Powers are kept between the inverse of this and this, clear of overflow and of the slow
   * denormal numbers.
   */
  private static final double MOST_POWER = 1e250;

  private static final int WORK_PER_SEGMENT = 6;

  private final ScheduleState state;

  /** By cell, what to add to its utilization while choosing: less the demand's own part. */
  private final double[] correction;

  private final IntList corrected = new IntList();

  /** The scenarios that count. */
  private final IntList guides = new IntList();

  private int demand;
  private double perLevel;
  private int squarings;
  private double leastRatio;
  private double mostRatio;
  private double shareOfOthers;

  RouteChoice(ScheduleState state) {
    this.state = state;
    correction = new double[state.utilization.length];
  }

  /**
   * Starts a choice, with costs of a power of 2 to the squarings, relative to a level.
   *
   * @param shareOfOthers how much of the other traffic to see; under 1 if that may give way
   */
  void begin(int demand, double level, int squarings, double shareOfOthers) {
    this.shareOfOthers = shareOfOthers;
    this.demand = demand;
    this.squarings = squarings;
    perLevel = 1 / level;
    mostRatio = Math.pow(MOST_POWER, 1.0 / (1 << squarings));
    leastRatio = 1 / mostRatio;
    guides.clear();
    while (corrected.size() > 0) {
      correction[corrected.removeLast()] = 0;
    }
  }

  /** Counts the costs in one more of the watched scenarios. */
  void consider(int w) {
    WatchedScenario scenario = state.watched[w];
    if (guides.contains(w) || scenario.amount[demand] == 0) {
      return;
    }
    guides.add(w);
    int[] stops = scenario.stops(state.demands.get(demand), state.via[scenario.period][demand]);
    for (int leg = 1; leg < stops.length; leg++) {
      Segments.Segment segment = scenario.segments.between(stops[leg - 1], stops[leg]);
      for (int i = 0; i < segment.links.length; i++) {
        pretend(
            w * state.graph.linkCount + segment.links[i],
            -scenario.amount[demand] * segment.utilization[i]);
      }
    }
  }

  /** Takes a cell to be this much fuller than it is. */
  void pretend(int cell, double more) {
    correction[cell] += more;
    corrected.add(cell);
  }

  /**
   * Returns the cheapest waypoints, which may be the present ones.
   *
   * @param nodes the source, the target, and the candidates, all different
   * @param free the stops whose segments cost no extra
   * @param extraShare what each other segment costs, as a share of the present route
   */
  int[] cheapest(int[] nodes, int[] present, int[] free, double extraShare) {
    int[] stops = Waypoints.stops(state.demands.get(demand), present);
    double least = 0;
    int paying = 0;
    for (int leg = 1; leg < stops.length; leg++) {
      least += cost(stops[leg - 1], stops[leg], POSITIVE_INFINITY);
      paying += Waypoints.hasSegment(free, stops[leg - 1], stops[leg]) ? 0 : 1;
    }
    double extra = least < POSITIVE_INFINITY ? extraShare * least : 0;
    least += paying * extra;

    int[] best = present;
    double[] reach = new double[nodes.length];
    Arrays.fill(reach, 1, reach.length, POSITIVE_INFINITY);
    int[][] via = Waypoints.none(nodes.length);
    int[] improved = {0};
    for (int count = 0; improved.length > 0; count++) {
      for (int from : improved) {
        double total = extended(reach[from], nodes[from], nodes[1], least, free, extra);
        if (total < least * (1 - 1e-12)) {
          least = total;
          best = via[from];
        }
      }
      if (count == state.limits.waypoints()) {
        break;
      }
      double[] reachBefore = reach.clone();
      int[][] viaBefore = via.clone();
      IntList next = new IntList();
      for (int to = 2; to < nodes.length; to++) {
        for (int from : improved) {
          double limit = Math.min(reach[to], least);
          double total = extended(reachBefore[from], nodes[from], nodes[to], limit, free, extra);
          if (total < limit) {
            reach[to] = total;
            via[to] = Ints.concat(viaBefore[from], new int[] {nodes[to]});
          }
        }
        if (reach[to] < reachBefore[to]) {
          next.add(to);
        }
      }
      improved = next.toArray();
    }
    return best;
  }

  /** Returns the cost of a route with one more segment, or any amount that reaches the limit. */
  private double extended(double soFar, int from, int to, double limit, int[] free, double extra) {
    if (soFar >= limit || from == to) {
      return POSITIVE_INFINITY;
    }
    double paid = soFar + (Waypoints.hasSegment(free, from, to) ? 0 : extra);
    return paid + cost(from, to, limit - paid);
  }

  private double cost(int from, int to, double enough) {
    double cost = 0;
    for (int g = 0; g < guides.size(); g++) {
      WatchedScenario scenario = state.watched[guides.get(g)];
      Segments.Segment segment = scenario.segments.between(from, to);
      if (!segment.exists()) {
        return POSITIVE_INFINITY;
      }
      int firstCell = guides.get(g) * state.graph.linkCount;
      state.work += WORK_PER_SEGMENT;
      for (int i = 0; i < segment.links.length; i++) {
        int cell = firstCell + segment.links[i];
        double without = shareOfOthers * (state.utilization[cell] + correction[cell]);
        cost += rise(without, without + scenario.amount[demand] * segment.utilization[i]);
        state.work++;
        if (cost > enough) {
          return POSITIVE_INFINITY;
        }
      }
    }
    return cost;
  }

  private double rise(double from, double to) {
    double low = ratio(from);
    double high = ratio(to);
    for (int i = 0; i < squarings; i++) {
      low *= low;
      high *= high;
    }
    return high - low;
  }

  private double ratio(double utilization) {
    double ratio = utilization * perLevel;
    return ratio < leastRatio ? leastRatio : ratio > mostRatio ? mostRatio : ratio;
  }
}
