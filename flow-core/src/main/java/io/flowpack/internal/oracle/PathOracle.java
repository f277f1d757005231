package io.flowpack.internal.oracle;

import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The paper's oracle: under given lengths, the shortest path that each demand of an origin may
 * take. Whatever it allows, the loop and the certificate stay the same. One thread uses each
 * instance.
 */
public interface PathOracle {
  /** Returns the oracle that suits the instance. */
  static PathOracle of(Instance instance) {
    return instance.limits.isPresent()
        ? new LimitedOracle(instance.graph, instance.limits.get())
        : new DijkstraOracle(instance.graph);
  }

  /** Searches for all the origin's demands, and writes their distances. */
  void search(Origin origin, FrozenLengths lengths, double[] distances);

  /**
   * The same for some of them, by their places in the origin.
   *
   * @param intact the origin's shortest paths from before some links closed, if they are known
   */
  void search(
      Origin origin,
      IntList some,
      FrozenLengths lengths,
      Dijkstra.@Nullable Tree intact,
      double[] distances);

  /** After a search: the last arc of the path to each node, if the paths form a tree; else null. */
  int @Nullable [] tree();

  /** After a search: the arcs of a demand's path. */
  int[] arcs(Origin origin, int i);
}
