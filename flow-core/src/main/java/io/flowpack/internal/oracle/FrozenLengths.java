package io.flowpack.internal.oracle;

import com.google.common.base.Suppliers;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.ResourceUse;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Lengths that stand still while origins are searched. An infinite one closes its link. */
public final class FrozenLengths {
  public final double[] byLink;
  private final ArcGraph graph;
  private final Supplier<Hierarchy> hierarchy;
  private final Map<ResourceUse.ClassTerms, FrozenLengths> byClass = new ConcurrentHashMap<>();
  private final Supplier<double[]> bySlot;
  private final Supplier<double[]> byReversedSlot;
  private final Supplier<Shortcuts> shortcuts;

  FrozenLengths(ArcGraph graph, Supplier<Hierarchy> hierarchy, double[] length) {
    this.graph = graph;
    this.hierarchy = hierarchy;
    byLink = length.clone();
    bySlot = Suppliers.memoize(() -> graph.bySlot(byLink));
    byReversedSlot = Suppliers.memoize(() -> graph.reversed().bySlot(byLink));
    shortcuts = Suppliers.memoize(() -> new Shortcuts(hierarchy.get(), byLink));
  }

  double[] bySlot() {
    return bySlot.get();
  }

  double[] byReversedSlot() {
    return byReversedSlot.get();
  }

  Shortcuts shortcuts() {
    return shortcuts.get();
  }

  /**
   * Returns the lengths of the links for a class, with those of the resources that it uses there.
   */
  FrozenLengths forClass(ResourceUse.ClassTerms terms, ResourceUse use) {
    return byClass.computeIfAbsent(
        terms, first -> new FrozenLengths(graph, hierarchy, use.linkLengths(terms, byLink)));
  }
}
