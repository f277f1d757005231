package io.flowpack.internal.counters;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.stream.IntStream;

/**
 * A proof, by Farkas's lemma, that no traffic fits some counters. It takes a multiplier of either
 * sign for each counter. If no pair's shares add up to more than zero under them, neither do the
 * amounts that any traffic gives; so measured amounts that do are wrong.
 */
final class Contradiction {
  /** The measured amounts, added up under the multipliers. */
  private final double excess;

  /** What it takes off that to lower the multipliers until no pair is above zero. */
  final double doubt;

  private final double size;

  Contradiction(CountedPairs pairs, double[] multipliers) {
    SparseRows byPair = pairs.byPair;
    double[] amounts = pairs.amounts;
    double[] lowered = multipliers.clone();
    double lost = 0;
    for (int pair = 0; pair < byPair.rows(); pair++) {
      double above = byPair.dot(pair, lowered);
      if (above > 0) {
        int cheapest = cheapestEntry(pairs, pair, multipliers);
        double step = above / byPair.value[cheapest];
        lowered[byPair.column[cheapest]] -= step;
        lost += step * amounts[byPair.column[cheapest]];
      }
    }
    doubt = lost;
    excess = IntStream.range(0, amounts.length).mapToDouble(i -> multipliers[i] * amounts[i]).sum();
    size =
        IntStream.range(0, amounts.length)
            .mapToDouble(i -> Math.abs(lowered[i]) * amounts[i])
            .sum();
  }

  /** A counter with no multiplier may be one that was left out, so it takes no part. */
  private static int cheapestEntry(CountedPairs pairs, int pair, double[] multipliers) {
    SparseRows byPair = pairs.byPair;
    int cheapest = byPair.first[pair];
    double least = POSITIVE_INFINITY;
    for (int at = byPair.first[pair]; at < byPair.first[pair + 1]; at++) {
      double price = pairs.amounts[byPair.column[at]] / byPair.value[at];
      if (multipliers[byPair.column[at]] != 0 && price < least) {
        least = price;
        cheapest = at;
      }
    }
    return cheapest;
  }

  /** Leaves room for counters that were rounded to four digits. */
  boolean isProved() {
    return excess - doubt > 1e-4 * size;
  }
}
