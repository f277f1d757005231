package io.flowpack.internal.counters;

import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.graph.IntList;

/** Some pairs of nodes, each with a positive share of its traffic. */
final class PairShares {
  /** A difference of shares below this is rounding. */
  private static final double ROUNDING = 1e-13;

  final IntList pairs = new IntList();
  final DoubleList shares = new DoubleList();

  void addIfPositive(int pair, double share) {
    if (share > ROUNDING) {
      pairs.add(pair);
      shares.add(share);
    }
  }

  int size() {
    return pairs.size();
  }

  void clear() {
    pairs.clear();
    shares.clear();
  }
}
