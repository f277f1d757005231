package io.flowpack.internal.oracle;

import com.google.common.base.Suppliers;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.Origin;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lengths that stand still while origins are searched. An infinite one closes its link. */
public final class FrozenLengths {
  public final double[] byLink;
  private final Supplier<double[]> bySlot;
  private final Supplier<Shortcuts> shortcuts;
  private final Dijkstra.@Nullable Tree[] intactTrees;

  FrozenLengths(
      ArcGraph graph,
      Supplier<Hierarchy> hierarchy,
      double[] length,
      Dijkstra.@Nullable Tree[] intactTrees) {
    this.intactTrees = intactTrees;
    byLink = length.clone();
    bySlot = Suppliers.memoize(() -> graph.bySlot(byLink));
    shortcuts = Suppliers.memoize(() -> new Shortcuts(hierarchy.get(), byLink));
  }

  double[] bySlot() {
    return bySlot.get();
  }

  Shortcuts shortcuts() {
    return shortcuts.get();
  }

  /** Returns the origin's shortest paths from before some links closed, if they are known. */
  Dijkstra.@Nullable Tree intactTree(Origin origin) {
    return origin.node < intactTrees.length ? intactTrees[origin.node] : null;
  }
}
