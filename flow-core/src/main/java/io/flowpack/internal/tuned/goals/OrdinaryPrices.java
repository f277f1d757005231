package io.flowpack.internal.tuned.goals;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Tells ordinary prices or costs from the huge ones by which people say "never". Tolls start at the
 * size of the ordinary ones: too small a guess is outgrown in a few rounds, but too large a one is
 * not.
 *
 * @param typical their mean
 * @param highest the largest that is still ordinary
 */
record OrdinaryPrices(double typical, double highest) {
  /** A price this many times the next lower one starts another class. */
  private static final double JUMP = 50;

  /** The most that an ordinary price is above the median of its class. */
  private static final double SPREAD = 1000;

  static OrdinaryPrices among(DoubleStream prices) {
    double[] sorted =
        prices.filter(price -> price > 0 && price < POSITIVE_INFINITY).sorted().toArray();
    if (sorted.length == 0) {
      return new OrdinaryPrices(1, 0);
    }
    int count = 1;
    while (count < sorted.length && sorted[count] <= JUMP * sorted[count - 1]) {
      count++;
    }
    double highest = Math.min(sorted[count - 1], SPREAD * sorted[count / 2]);
    return new OrdinaryPrices(
        Arrays.stream(sorted).filter(price -> price <= highest).average().orElseThrow(), highest);
  }

  /** Whether the link has a capacity, and a price that is not ordinary. */
  boolean fixes(ArcGraph graph, int link) {
    return graph.price[link] > highest && graph.isLimited(link);
  }
}
