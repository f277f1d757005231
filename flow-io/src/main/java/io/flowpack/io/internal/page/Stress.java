package io.flowpack.io.internal.page;

import com.google.common.primitives.Ints;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Lays a graph out so that distances on the page follow hop counts: stress minimization by
 * stochastic gradient descent, over the links and each node's distances to some far-apart pivots.
 */
final class Stress {
  private static final int EPOCHS = 30;
  private static final int MOST_PIVOTS = 400;

  /** Pivots × nodes, which bounds time and memory. */
  private static final int MOST_TERMS = 2_000_000;

  private final int[][] neighbours;
  private final double[] x;
  private final double[] y;
  private final int[] pivots;
  private final int[][] hops;
  private final SplittableRandom random = new SplittableRandom(1);

  /** Will write the positions into {@code x} and {@code y}. */
  Stress(int[][] neighbours, double[] x, double[] y) {
    this.neighbours = neighbours;
    this.x = x;
    this.y = y;
    pivots =
        new int[Math.min(x.length, Ints.constrainToRange(MOST_TERMS / x.length, 4, MOST_PIVOTS))];
    hops = new int[pivots.length][];
    int[] nearest = new int[x.length];
    Arrays.fill(nearest, Integer.MAX_VALUE);
    for (int p = 0; p < pivots.length; p++) {
      pivots[p] = Ints.indexOf(nearest, Ints.max(nearest));
      int[] fromPivot = hopsFrom(pivots[p]);
      hops[p] = fromPivot;
      Arrays.setAll(nearest, node -> Math.min(nearest[node], fromPivot[node]));
    }
  }

  /** Nodes in other components count as a little beyond the farthest. */
  private int[] hopsFrom(int source) {
    int[] distance = new int[x.length];
    Arrays.fill(distance, -1);
    distance[source] = 0;
    Deque<Integer> queue = new ArrayDeque<>(List.of(source));
    while (!queue.isEmpty()) {
      int node = queue.remove();
      for (int next : neighbours[node]) {
        if (distance[next] < 0) {
          distance[next] = distance[node] + 1;
          queue.add(next);
        }
      }
    }
    int beyond = Ints.max(distance) + 2;
    return Arrays.stream(distance).map(count -> count < 0 ? beyond : count).toArray();
  }

  void minimize() {
    Arrays.setAll(x, node -> random.nextDouble());
    Arrays.setAll(y, node -> random.nextDouble());
    double firstRate = Math.pow(Ints.max(hops[0]) + 1, 2);
    double nodesPerPivot = (double) x.length / pivots.length;
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      double rate = firstRate * Math.pow(0.02 / firstRate, epoch / (EPOCHS - 1.0));
      for (long term = 0; term < (long) pivots.length * x.length; term++) {
        int p = random.nextInt(pivots.length);
        int node = random.nextInt(x.length);
        int wanted = hops[p][node];
        if (wanted > 0) {
          // A distant pivot stands for all the nodes around it.
          pull(
              node,
              pivots[p],
              wanted,
              rate * Math.min(nodesPerPivot, wanted) / ((double) wanted * wanted));
        }
        if (term % 8 == 0 && neighbours[node].length > 0) {
          pull(
              node,
              neighbours[node][random.nextInt(neighbours[node].length)],
              1,
              rate * Math.min(1, 16.0 / pivots.length));
        }
      }
    }
  }

  private void pull(int node, int other, double wanted, double strength) {
    double dx = x[node] - x[other];
    double dy = y[node] - y[other];
    double distance = Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
    double move = Math.min(1, strength) * (distance - wanted) / distance;
    x[node] -= move * dx;
    y[node] -= move * dy;
  }
}
