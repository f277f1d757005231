package io.flowpack.internal.tuned.lengths;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.tuned.constants.Tuning;
import java.util.Arrays;

/**
 * Each link's length as a function of its load: a fixed cost plus a toll. The toll equals the
 * link's multiplier where utilization is at the level, and rises with load. One more link than the
 * network has stands for the bypass.
 */
public abstract class LinkLengths {
  final ArcGraph graph;
  public final double[] cost;
  public final double[] multiplier;
  public final double[] load;
  public final double[] length;

  /** Zero where the capacity is zero or unlimited; such links have no toll. */
  final double[] inverseCapacity;

  public LinkLengths(ArcGraph graph, double[] cost, double[] multiplier) {
    int size = graph.linkCount + 1;
    this.graph = graph;
    this.cost = cost;
    this.multiplier = Arrays.copyOf(multiplier, size);
    load = new double[size];
    length = new double[size];
    inverseCapacity =
        Arrays.copyOf(graph.perLink(e -> graph.isLimited(e) ? 1 / graph.capacity[e] : 0), size);
  }

  /** Recomputes every length from scratch. */
  public abstract void reset(double[] loads, double sharpness);

  /** Returns how soft the tolls may get when balance does not come. */
  public abstract double leastSharpness();

  /** Makes these tolls the multipliers, given the gap and the objective's size. */
  public abstract void adopt(double[] toll, double relativeGap, double scale);

  /** Returns how much of the available flow to move so that the two sides come out about even. */
  public abstract double step(Move move, double excess, double available);

  /** Moves flow, and updates the lengths on both sides. */
  public abstract void shift(Move move, double step);

  /** Returns the toll that the link would have with {@code extra} more load. */
  public abstract double tollWith(int link, double extra);

  public double[] tolls() {
    double[] toll = new double[graph.linkCount];
    for (int e = 0; e < toll.length; e++) {
      toll[e] = tollWith(e, 0);
    }
    return toll;
  }

  /** Returns Σ length·load. */
  public double paid() {
    double paid = 0;
    for (int e = 0; e < load.length; e++) {
      paid += load[e] > 0 && length[e] < POSITIVE_INFINITY ? length[e] * load[e] : 0;
    }
    return paid;
  }

  /** Bisects between a step that is safe and one that may overshoot by far. */
  final double search(Move move, double excess, double safe, double bold) {

    double tolerance = Tuning.STEP_TOLERANCE * excess;
    if (excessAfter(move, bold) >= -tolerance) {
      return bold;
    }
    while (bold > safe * (1 + 1e-3) && safe > 0) {
      double step = Math.sqrt(safe) * Math.sqrt(bold);
      double left = excessAfter(move, step);
      if (Math.abs(left) <= tolerance) {
        return step;
      }
      if (left > 0) {
        safe = step;
      } else {
        bold = step;
      }
    }
    return safe;
  }

  private double excessAfter(Move move, double step) {
    double excess = 0;
    for (int i = move.start; i < move.end; i++) {
      int e = move.links[i];
      excess -= move.gain(i, 1) * (cost[e] + tollWith(e, move.gain(i, step)));
    }
    return excess;
  }

  /** Returns what brings back the present multipliers. */
  public Runnable checkpoint() {
    double[] saved = multiplier.clone();
    return () -> System.arraycopy(saved, 0, multiplier, 0, saved.length);
  }
}
