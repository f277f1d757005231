package io.flowpack.internal.oracle;

import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.pairs.PairRules;
import io.flowpack.internal.pairs.PairSearch;
import java.util.function.IntPredicate;

/** Gives a demand that has a backup its shortest pair of disjoint paths, as one route. */
final class PairOracle implements PathOracle {
  private final PairSearch search;

  PairOracle(PairRules rules) {
    search = new PairSearch(rules);
  }

  @Override
  public void search(Origin origin, int[] some, FrozenLengths lengths, double[] distances) {
    search.search(origin, some, lengths.byLink, distances);
  }

  @Override
  public void traceBack(Origin origin, int i, IntPredicate known, IntList arcs) {
    arcs.addReversed(search.arcsTo(origin, i));
  }

  @Override
  public boolean allowsAnyBeginning() {
    return false;
  }
}
