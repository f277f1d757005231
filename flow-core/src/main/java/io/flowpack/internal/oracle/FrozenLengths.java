package io.flowpack.internal.oracle;

import com.google.common.base.Suppliers;
import io.flowpack.internal.graph.ArcGraph;
import java.util.function.Supplier;

/** Lengths that stand still while origins are searched. An infinite one closes its link. */
public final class FrozenLengths {
  public final double[] byLink;
  private final Supplier<double[]> bySlot;
  private final Supplier<Shortcuts> shortcuts;

  FrozenLengths(ArcGraph graph, Supplier<Hierarchy> hierarchy, double[] length) {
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
}
