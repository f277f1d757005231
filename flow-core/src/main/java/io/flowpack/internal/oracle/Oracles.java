package io.flowpack.internal.oracle;

import com.google.common.base.Suppliers;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.PathLimits;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Chooses the oracle that suits a network and its demands, by their shape alone. */
public final class Oracles {
  /** What one search by Dijkstra's method costs, in steps through a hierarchy. */
  private static final int STEPS_PER_NODE = 24;

  private static final int STEPS_PER_ARC = 2;

  /** Lengths change after about this many searches, or after this part of a round. */
  private static final int LEAST_SEARCHES = 14;

  private static final int MOST_CHANGES = 16;

  /**
   * Each change of lengths finds the shortcuts anew, for at most this share of what searches cost.
   */
  private static final double SHARE_FOR_SHORTCUTS = 0.4;

  private static final Dijkstra.Tree[] NO_TREES = new Dijkstra.Tree[0];

  private final ArcGraph graph;
  private final Optional<PathLimits> limits;
  private final Supplier<Optional<Hierarchy>> hierarchy;

  public Oracles(ArcGraph graph, int origins, Optional<PathLimits> limits) {
    this.graph = graph;
    this.limits = limits;
    long search =
        (long) STEPS_PER_NODE * graph.nodeCount + (long) STEPS_PER_ARC * graph.slotArc.length;
    int searches = Math.max(LEAST_SEARCHES, origins / MOST_CHANGES);
    hierarchy =
        Suppliers.memoize(
            () ->
                origins < LEAST_SEARCHES
                    ? Optional.empty()
                    : Elimination.within(
                        graph, search, (long) (search * searches * SHARE_FOR_SHORTCUTS)));
  }

  public PathOracle newOracle() {
    if (limits.isPresent()) {
      return new LimitedOracle(graph, limits.get());
    }
    return hierarchy.get().isPresent()
        ? new HierarchyOracle(hierarchy.get().get())
        : new DijkstraOracle(graph);
  }

  public FrozenLengths freeze(double[] length) {
    return freeze(length, NO_TREES);
  }

  /** The same, given the shortest paths from some nodes before any of these links closed. */
  public FrozenLengths freeze(double[] length, Dijkstra.@Nullable Tree[] intactTrees) {
    return new FrozenLengths(graph, () -> hierarchy.get().orElseThrow(), length, intactTrees);
  }
}
