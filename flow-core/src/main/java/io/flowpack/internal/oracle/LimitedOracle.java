package io.flowpack.internal.oracle;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.LimitedSearch;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.graph.PathLimits;
import java.util.function.IntPredicate;

/** Allows each demand only the paths within its limits on hops and latency, or on its list. */
final class LimitedOracle implements PathOracle {
  private final LimitedSearch search;

  LimitedOracle(ArcGraph graph, PathLimits limits) {
    search = new LimitedSearch(graph, limits);
  }

  @Override
  public void search(Origin origin, int[] some, FrozenLengths lengths, double[] distances) {
    search.search(origin, some, lengths.byLink, lengths.bySlot(), distances);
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
