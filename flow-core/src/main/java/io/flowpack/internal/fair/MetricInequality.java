package io.flowpack.internal.fair;

import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.instance.Instance;

/**
 * A limit on the shares of all demands that follows from any link lengths: Σ share·demand·distance
 * ≤ Σ length·capacity.
 */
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
    IntList held = new IntList();
    for (int k = 0; k < distance.length; k++) {
      if (distance[k] > 0) {
        held.add(k);
      }
    }
    demands = held.toArray();
    weights = new double[demands.length];
    for (int i = 0; i < demands.length; i++) {
      weights[i] = distance[demands[i]] * instance.problem.demands().get(demands[i]).amount();
    }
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
