package io.flowpack.internal.graph;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Sorts indices by their amounts. */
public final class Orders {
  private Orders() {}

  /** Returns the indices of the positive amounts; of equal ones, the lower comes first. */
  public static int[] largestFirst(double[] amount) {
    return IntStream.range(0, amount.length)
        .filter(i -> amount[i] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -amount[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}
