package io.flowpack.internal.fair;

import io.flowpack.internal.instance.Instance;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What some lengths ask of all shares: Σ share·demand·distance ≤ Σ length·capacity. */
final class MetricInequality {
  /** A use above this is more than rounding. */
  static final double BROKEN = 1 + 1e-7;

  final double[] length;
  final double volume;

  /** The demands whose distance is positive, and demand·distance for each. */
  final int[] demands;

  final double[] weights;
  int lastBinding;

  MetricInequality(Instance instance, double[] length, int threads) {
    this.length = length;
    volume = instance.graph.volume(length);
    double[] distance = instance.distances(instance.openOnly(length), threads);
    demands = IntStream.range(0, distance.length).filter(k -> distance[k] > 0).toArray();
    weights =
        Arrays.stream(demands)
            .mapToDouble(k -> distance[k] * instance.problem.demands().get(k).amount())
            .toArray();
  }

  /** Returns how full these shares make it. */
  double use(double[] share) {
    double travel = 0;
    for (int i = 0; i < demands.length; i++) {
      travel += weights[i] * share[demands[i]];
    }
    return travel / volume;
  }
}
