package io.flowpack.internal.instance;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Origin;
import java.util.Arrays;

/**
 * The max-flow bound from lengths stretched by the best factor s: s·volume + Σ demand·max(0, 1 −
 * s·distance). That is convex in s, and least where the demands still shorter than 1 use up the
 * volume: a weighted selection, which takes linear time.
 */
public final class MaxFlowBound {
  /**
   * Keeps a distance of 1 from rounding to just under it, where an unlimited demand would count.
   */
  private static final double SAFETY = 1 + 1e-12;

  private MaxFlowBound() {}

  /** Searches the distances under {@code length}, and stretches it. */
  public static Dual of(Instance instance, double[] length) {
    double[] byDemand = instance.distances(instance.openOnly(length));
    double[][] distances =
        Arrays.stream(instance.origins)
            .map(origin -> Arrays.stream(origin.demands).mapToDouble(k -> byDemand[k]).toArray())
            .toArray(double[][]::new);
    return of(instance, length, distances);
  }

  /** Stretches {@code length}, given the distances under it by origin. */
  public static Dual of(Instance instance, double[] length, double[][] distances) {
    Origin[] origins = instance.origins;
    double volume = instance.graph.volume(length);
    double stretch = bestStretch(origins, distances, volume, instance.problem.demands().size());
    double bound = stretch * volume;
    for (int o = 0; o < origins.length; o++) {
      for (int i = 0; i < origins[o].size(); i++) {
        double distance = stretch * distances[o][i];
        bound += distance < 1 ? origins[o].amounts[i] * (1 - distance) : 0;
      }
    }
    return new Dual(bound, instance.graph.perLink(e -> stretch * length[e]));
  }

  private static double bestStretch(
      Origin[] origins, double[][] distances, double volume, int demands) {
    double[] distance = new double[demands];
    double[] travel = new double[demands];
    int count = 0;
    for (int o = 0; o < origins.length; o++) {
      for (int i = 0; i < origins[o].size(); i++) {
        if (distances[o][i] > 0 && distances[o][i] < POSITIVE_INFINITY) {
          distance[count] = distances[o][i];
          travel[count++] = distances[o][i] * origins[o].amounts[i];
        }
      }
    }
    return SAFETY / threshold(distance, travel, count, volume);
  }

  /** Returns the least distance at which the travel up to it exceeds the volume; else infinity. */
  private static double threshold(double[] distance, double[] travel, int count, double volume) {
    double threshold = POSITIVE_INFINITY;
    while (count > 0) {
      double pivot = distance[count / 2];
      double upToPivot = 0;
      for (int i = 0; i < count; i++) {
        upToPivot += distance[i] <= pivot ? travel[i] : 0;
      }
      boolean keepShorter = upToPivot > volume;
      if (keepShorter) {
        threshold = pivot;
      } else {
        volume -= upToPivot;
      }
      int kept = 0;
      for (int i = 0; i < count; i++) {
        if (keepShorter ? distance[i] < pivot : distance[i] > pivot) {
          distance[kept] = distance[i];
          travel[kept++] = travel[i];
        }
      }
      count = kept;
    }
    return threshold;
  }
}
