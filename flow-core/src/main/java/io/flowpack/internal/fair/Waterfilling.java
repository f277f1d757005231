package io.flowpack.internal.fair;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/**
 * The max-min fair shares under some limits: all rise together, and each stops when one of its
 * limits is full.
 */
final class Waterfilling {
  private static final double RISING = -1;

  /** Demands that one limit stopped, and their share. */
  record Level(Limit limit, ImmutableIntArray demands, double share) {}

  final double[] share;
  final List<Level> levels = new ArrayList<>();

  private record Next(Limit limit, double share, int order) {}

  /** Takes the demands of each class, in the order in which they are served. */
  Waterfilling(List<int[]> classes, List<Limit> limits) {
    share = new double[classes.stream().mapToInt(members -> members.length).sum()];
    for (int[] members : classes) {
      Arrays.stream(members).forEach(k -> share[k] = RISING);
      fill(limits);
      Arrays.stream(members).filter(k -> share[k] == RISING).forEach(k -> share[k] = 1);
    }
  }

  /**
   * Stopping demands only postpones the other limits, so each is looked at again only when its turn
   * comes.
   */
  private void fill(List<Limit> limits) {
    Queue<Next> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Next::share).thenComparingInt(Next::order));
    IntStream.range(0, limits.size())
        .forEach(i -> queue.add(new Next(limits.get(i), fullAt(limits.get(i)), i)));
    double reached = 0;
    while (!queue.isEmpty() && queue.element().share() < 1) {
      Next next = queue.remove();
      double now = fullAt(next.limit());
      if (now > next.share()) {
        queue.add(new Next(next.limit(), now, next.order()));
      } else {
        reached = Math.max(reached, now);
        int[] stopped =
            Arrays.stream(next.limit().demands).filter(k -> share[k] == RISING).toArray();
        for (int k : stopped) {
          share[k] = reached;
        }
        levels.add(new Level(next.limit(), ImmutableIntArray.copyOf(stopped), reached));
      }
    }
  }

  private double fullAt(Limit limit) {
    double used = 0;
    double rising = 0;
    for (int i = 0; i < limit.demands.length; i++) {
      double own = share[limit.demands[i]];
      if (own == RISING) {
        rising += limit.weights[i];
      } else {
        used += own * limit.weights[i];
      }
    }
    double left = limit.volume - used;
    return rising == 0 ? POSITIVE_INFINITY : left <= 1e-12 * limit.volume ? 0 : left / rising;
  }
}
