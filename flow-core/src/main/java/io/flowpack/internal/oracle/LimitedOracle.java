package io.flowpack.internal.oracle;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.LimitedSearch;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.graph.PathLimits;
import org.jspecify.annotations.Nullable;

/** Allows each demand only the paths within its limits on hops and latency, or on its list. */
final class LimitedOracle implements PathOracle {
  private final LimitedSearch search;

  LimitedOracle(ArcGraph graph, PathLimits limits) {
    search = new LimitedSearch(graph, limits);
  }

  @Override
  public void search(Origin origin, FrozenLengths lengths, double[] distances) {
    search.search(origin, origin.all(), lengths.byLink, lengths.bySlot, distances);
  }

  @Override
  public void search(
      Origin origin,
      IntList some,
      FrozenLengths lengths,
      Dijkstra.@Nullable Tree intact,
      double[] distances) {
    search.search(origin, some.toArray(), lengths.byLink, lengths.bySlot, distances);
  }

  @Override
  public int @Nullable [] tree() {
    return null;
  }

  @Override
  public int[] arcs(Origin origin, int i) {
    return search.arcsTo(origin, i);
  }
}
