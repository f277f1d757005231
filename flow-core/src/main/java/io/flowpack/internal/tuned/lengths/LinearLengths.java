package io.flowpack.internal.tuned.lengths;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.tuned.constants.Tuning;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Lengths for fixed capacities, where tolls have a unit: multiplier + stiffness × (load − level ×
 * capacity), kept between zero and a ceiling. Stiffness grows with the multiplier, so a toll that
 * must become large does so geometrically; but it never falls below that of a typical toll, so a
 * link that hardly counts in the bound still comes within capacity.
 */
public final class LinearLengths extends LinkLengths {
  private final double[] ceiling;
  private final double[] stiffness;

  /** The toll before it is cut off at zero and at the ceiling. */
  private final double[] uncut;

  private double typicalToll;
  private IntPredicate aimsBelowCapacity = link -> true;

  /** The utilization to aim at. */
  public double level = 1;

  /** Becomes the level when the multipliers next move; a change in between would upset balance. */
  public double nextLevel = 1;

  public LinearLengths(ArcGraph graph, double[] cost, double[] ceiling, double typicalToll) {
    super(graph, cost, new double[0]);
    this.ceiling = Arrays.copyOf(ceiling, cost.length);
    this.typicalToll = typicalToll;
    stiffness = new double[cost.length];
    uncut = new double[cost.length];
  }

  /** Makes the level apply to these links alone. */
  public void aimBelowCapacityOn(IntPredicate links) {
    aimsBelowCapacity = links;
  }

  /** Takes a new guess at the size of tolls. */
  public void restartAt(double typicalToll) {
    this.typicalToll = typicalToll;
  }

  @Override
  public void reset(double[] loads, double sharpness) {
    for (int e = 0; e < load.length; e++) {
      double perUtilization = sharpness * (multiplier[e] + typicalToll) / 2;
      stiffness[e] = perUtilization * inverseCapacity[e];
      load[e] = loads[e];
      uncut[e] =
          inverseCapacity[e] == 0
              ? 0
              : multiplier[e]
                  + perUtilization
                      * (load[e] * inverseCapacity[e] - (aimsBelowCapacity.test(e) ? level : 1));
      length[e] = cost[e] + cut(e, uncut[e]);
    }
  }

  /**
   * In place of {@link #reset}, for a caller that moves the capacities too: each toll equals its
   * multiplier at the target load, and has this slope.
   */
  public void aimAt(double[] target, double[] slope, double[] loads) {
    for (int e = 0; e < graph.linkCount; e++) {
      stiffness[e] = slope[e];
      load[e] = loads[e];
      uncut[e] = slope[e] == 0 ? 0 : multiplier[e] + slope[e] * (load[e] - target[e]);
      length[e] = cost[e] + cut(e, uncut[e]);
    }
    length[graph.linkCount] = cost[graph.linkCount];
  }

  @Override
  public double leastSharpness() {
    return Tuning.LEAST_LINEAR_SHARPNESS;
  }

  @Override
  public void adopt(double[] toll, double relativeGap, double scale) {
    double volume = 0;
    double tolledCapacity = 0;
    for (int e = 0; e < graph.linkCount; e++) {
      multiplier[e] = cut(e, toll[e]);
      if (multiplier[e] > 0) {
        volume += multiplier[e] * graph.capacity[e];
        tolledCapacity += graph.capacity[e];
      }
    }
    level = nextLevel;
    typicalToll = TollScale.followed(typicalToll, volume, tolledCapacity);
  }

  @Override
  public double step(Move move, double excess, double available) {
    double slope = 0;
    double steepest = 0;
    for (int i = move.start; i < move.end; i++) {
      int e = move.links[i];
      steepest += stiffness[e];
      slope += uncut[e] < ceiling[e] ? positivePart(Math.copySign(stiffness[e], uncut[e])) : 0;
    }
    double newton = Math.min(available, excess / slope);
    double safe = excess / steepest;
    return newton <= safe * (1 + Tuning.STEP_TOLERANCE)
        ? newton
        : search(move, excess, safe, newton);
  }

  @Override
  public void shift(Move move, double step) {
    for (int i = move.start; i < move.end; i++) {
      addLoad(move.links[i], move.gain(i, step));
    }
  }

  private void addLoad(int e, double extra) {
    load[e] += extra;
    uncut[e] += stiffness[e] * extra;
    length[e] = cost[e] + cut(e, uncut[e]);
  }

  @Override
  public double tollWith(int e, double extra) {
    return cut(e, uncut[e] + stiffness[e] * extra);
  }

  private double cut(int e, double toll) {
    return toll < ceiling[e] ? positivePart(toll) : ceiling[e];
  }

  /** Without a branch, which the processor could not predict. */
  private static double positivePart(double value) {
    return (value + Math.abs(value)) / 2;
  }

  @Override
  public Runnable checkpoint() {
    Runnable multipliers = super.checkpoint();
    double savedToll = typicalToll;
    double savedLevel = level;
    return () -> {
      multipliers.run();
      typicalToll = savedToll;
      level = savedLevel;
    };
  }
}
