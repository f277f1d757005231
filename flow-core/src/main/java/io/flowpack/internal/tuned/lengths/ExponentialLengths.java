package io.flowpack.internal.tuned.lengths;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.tuned.constants.Tuning;
import java.util.Arrays;

/**
 * Multiplicative lengths: multiplier × exp(sharpness × (utilization / level − 1)). They suit any
 * spread of capacities, and are never zero, which keeps paths short where links cost nothing.
 */
public final class ExponentialLengths extends LinkLengths {
  /** How fast each exponent grows with load. */
  private final double[] rate;

  /** Whether the level is the peak utilization and only ratios of lengths matter; else it is 1. */
  private final boolean relativeToPeak;

  private final boolean hasCosts;
  private double sharpness;

  public ExponentialLengths(
      ArcGraph graph, double[] cost, double[] multiplier, boolean relativeToPeak) {
    super(graph, cost, multiplier);
    this.relativeToPeak = relativeToPeak;
    rate = new double[cost.length];
    hasCosts =
        Arrays.stream(cost, 0, graph.linkCount)
            .anyMatch(each -> each > 0 && each < POSITIVE_INFINITY);
  }

  @Override
  public void reset(double[] loads, double sharpness) {
    this.sharpness = sharpness;
    double perUtilization = relativeToPeak ? sharpness / graph.peakUtilization(loads) : sharpness;
    for (int e = 0; e < load.length; e++) {
      rate[e] = perUtilization * inverseCapacity[e];
      load[e] = loads[e];
      length[e] = cost[e] + tollWith(e, 0);
    }
    if (relativeToPeak && hasCosts) {
      keepVolumeAtOne();
    }
  }

  /** Against costs, the size of the tolls matters as well as their ratios. */
  private void keepVolumeAtOne() {
    double[] toll = tolls();
    double volume = graph.volume(toll);
    for (int e = 0; e < graph.linkCount && volume > 0; e++) {
      multiplier[e] /= volume;
      length[e] = cost[e] + toll[e] / volume;
    }
  }

  @Override
  public double leastSharpness() {
    return Tuning.LEAST_EXPONENTIAL_SHARPNESS;
  }

  /** A floor lets a link that has been idle come back into play. */
  @Override
  public void adopt(double[] toll, double relativeGap, double scale) {
    double unit = relativeToPeak ? graph.volume(toll) : 1;
    double floor = Tuning.FLOOR * relativeGap / graph.linkCount * (relativeToPeak ? 1 : scale);
    // Under max-flow, no link needs to be longer than the bypass.
    double ceiling = 2 * cost[graph.linkCount];
    for (int e = 0; e < graph.linkCount; e++) {
      multiplier[e] =
          cost[e] < POSITIVE_INFINITY
              ? Math.min(ceiling, Math.max(toll[e] / unit, floor * inverseCapacity[e]))
              : 0;
    }
  }

  @Override
  public double step(Move move, double excess, double available) {
    double slope = 0;
    double fastestRate = 0;
    for (int i = move.start; i < move.end; i++) {
      int e = move.links[i];
      slope += rate[e] * (length[e] - cost[e]);
      fastestRate = rate[e] > fastestRate ? rate[e] : fastestRate;
    }
    double newton = Math.min(available, excess / slope);
    return newton * fastestRate <= Tuning.TRUSTED_EXPONENT_STEP
        ? newton
        : search(move, excess, Tuning.TRUSTED_EXPONENT_STEP / fastestRate, newton);
  }

  @Override
  public void shift(Move move, double step) {
    for (int i = move.start; i < move.end; i++) {
      addLoad(move.links[i], move.gain(i, step));
    }
  }

  private void addLoad(int e, double extra) {
    double x = rate[e] * extra;
    load[e] += extra;
    // Most shifts are small, and four terms of the series cost far less than Math.exp.
    length[e] =
        Math.abs(x) < Tuning.SERIES_LIMIT
            ? length[e] + (length[e] - cost[e]) * x * (1 + x * (1 / 2.0 + x * (1 / 6.0)))
            : cost[e] + tollWith(e, 0);
  }

  @Override
  public double tollWith(int e, double extra) {
    double exponent = rate[e] * (load[e] + extra) - sharpness;
    return multiplier[e]
        * Math.exp(
            Math.abs(exponent) < Tuning.LARGEST_EXPONENT
                ? exponent
                : Math.copySign(Tuning.LARGEST_EXPONENT, exponent));
  }
}
