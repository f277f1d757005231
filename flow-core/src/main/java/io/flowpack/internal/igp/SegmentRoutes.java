package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.ecmp.Segments;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Finds a demand's best route within some waypoints, by Bellman and Ford's method on the segments.
 */
final class SegmentRoutes {
  /** How many segments it has looked at. */
  long visits;

  private final ArcGraph graph;
  private final Segments segments;
  private final int waypoints;

  SegmentRoutes(ArcGraph graph, Segments segments, int waypoints) {
    this.graph = graph;
    this.segments = segments;
    this.waypoints = waypoints;
  }

  /**
   * Returns the least, over all routes, of the highest cost of a segment; or the level, if that is
   * more.
   */
  double leastHighest(Demand demand, ToDoubleFunction<Segments.Segment> cost, double level) {
    return least(demand, cost, Math::max, level);
  }

  /** Returns the least sum of the segments' costs. */
  double leastSum(Demand demand, ToDoubleFunction<Segments.Segment> cost) {
    return least(demand, cost, Double::sum, 0);
  }

  private double least(
      Demand demand,
      ToDoubleFunction<Segments.Segment> cost,
      DoubleBinaryOperator extend,
      double start) {
    int target = demand.target();
    double least = extend.applyAsDouble(start, cost(demand.source(), target, cost));
    double[] reach = new double[graph.nodeCount];
    Arrays.fill(reach, POSITIVE_INFINITY);
    reach[demand.source()] = start;
    int[] improved = {demand.source()};
    for (int stop = 0; stop < waypoints && improved.length > 0 && least > start; stop++) {
      double[] before = reach.clone();
      IntList next = new IntList();
      for (int node = 0; node < graph.nodeCount && least > start; node++) {
        for (int i = 0;
            graph.transit[node] && node != target && i < improved.length && reach[node] > start;
            i++) {
          if (before[improved[i]] < Math.min(reach[node], least)) {
            reach[node] =
                Math.min(
                    reach[node],
                    extend.applyAsDouble(before[improved[i]], cost(improved[i], node, cost)));
          }
        }
        if (reach[node] < Math.min(before[node], least)) {
          next.add(node);
          least = Math.min(least, extend.applyAsDouble(reach[node], cost(node, target, cost)));
        }
      }
      improved = next.toArray();
    }
    return least;
  }

  private double cost(int from, int to, ToDoubleFunction<Segments.Segment> cost) {
    visits++;
    Segments.Segment segment = segments.between(from, to);
    return segment.exists() ? cost.applyAsDouble(segment) : POSITIVE_INFINITY;
  }
}
