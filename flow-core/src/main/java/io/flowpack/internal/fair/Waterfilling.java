package io.flowpack.internal.fair;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * The max-min fair shares under some inequalities: all rise together, and each stops when one of
 * its inequalities is full.
 */
final class Waterfilling {
  private static final double RISING = -1;

  /** The relative error of what is left of a volume, and a share that the verifier excuses. */
  private static final double ROUNDING = 4e-15;

  private static final double NEGLIGIBLE_SHARE = 4e-7;

  /** Demands that one inequality stopped, and their share. */
  record Level(MetricInequality inequality, ImmutableIntArray demands, double share) {}

  final double[] share;
  final List<Level> levels = new ArrayList<>();

  private record Next(MetricInequality inequality, double share, int order) {}

  /** Takes the demands of each class, in the order in which they are served. */
  Waterfilling(List<int[]> classes, List<MetricInequality> inequalities) {
    share = new double[classes.stream().mapToInt(members -> members.length).sum()];
    for (int[] members : classes) {
      for (int k : members) {
        share[k] = RISING;
      }
      fill(inequalities);
      for (int k : members) {
        share[k] = share[k] == RISING ? 1 : share[k];
      }
    }
  }

  /**
   * Stopping demands only postpones the other inequalities, so each is looked at again only when
   * its turn comes.
   */
  private void fill(List<MetricInequality> inequalities) {
    Queue<Next> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Next::share).thenComparingInt(Next::order));
    IntStream.range(0, inequalities.size())
        .forEach(i -> queue.add(new Next(inequalities.get(i), fullAt(inequalities.get(i)), i)));
    double reached = 0;
    while (!queue.isEmpty() && queue.element().share() < 1) {
      Next next = queue.remove();
      double now = fullAt(next.inequality());
      if (now > next.share()) {
        queue.add(new Next(next.inequality(), now, next.order()));
      } else {
        reached = Math.max(reached, now);
        ImmutableIntArray.Builder stopped = ImmutableIntArray.builder();
        for (int k : next.inequality().demands) {
          if (share[k] == RISING) {
            share[k] = reached;
            stopped.add(k);
          }
        }
        levels.add(new Level(next.inequality(), stopped.build(), reached));
      }
    }
  }

  private double fullAt(MetricInequality inequality) {
    double used = 0;
    double rising = 0;
    for (int i = 0; i < inequality.demands.length; i++) {
      double own = share[inequality.demands[i]];
      if (own == RISING) {
        rising += inequality.weights[i];
      } else {
        used += own * inequality.weights[i];
      }
    }
    if (rising == 0) {
      return POSITIVE_INFINITY;
    }
    double left = Math.max(0, inequality.volume - used);
    double error = ROUNDING * inequality.volume;
    if (error > NEGLIGIBLE_SHARE * rising) {
      // These demands weigh so little that rounding shows in their share, which must stay a bound.
      return (left + error) / rising;
    }
    return left <= Math.min(1e-12 * inequality.volume, NEGLIGIBLE_SHARE * rising)
        ? 0
        : left / rising;
  }
}
