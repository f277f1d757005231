package io.flowpack.internal.ecmp;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.model.DemandTraits;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Follows one unit of traffic from hop to hop, in equal shares. One thread uses each instance. */
public final class UnitSpread {
  /** Hears of each link and each resource that the unit crosses, once. */
  public interface Crossing {
    void accept(int link, double share);
  }

  private final ArcGraph graph;
  private final NodeHeap farthestFirst;
  private final double[] waiting;
  private final IntList nextHops = new IntList();

  /** For traffic with no class; none on a plain network. */
  private final @Nullable ClassForwarding rules;

  private final Map<Integer, Double> onResources = new TreeMap<>();

  public UnitSpread(ArcGraph graph) {
    this.graph = graph;
    farthestFirst = new NodeHeap(graph.nodeCount);
    waiting = new double[graph.nodeCount];
    rules = ClassForwarding.byDemand(graph, k -> DemandTraits.NONE).apply(0);
  }

  /** Takes each node's distance to the target, and a test of whether an arc leads on to it. */
  public void follow(
      int source, int target, double[] distance, IntPredicate isNextHop, Crossing crossing) {
    reach(source, target, distance, 1);
    while (!farthestFirst.isEmpty()) {
      int node = farthestFirst.poll();
      nextHops.clear();
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        if (isNextHop.test(graph.slotArc[slot])) {
          nextHops.add(graph.slotArc[slot]);
        }
      }
      double share = waiting[node] / nextHops.size();
      waiting[node] = 0;
      for (int i = 0; i < nextHops.size(); i++) {
        crossing.accept(ArcGraph.link(nextHops.get(i)), share);
        if (rules != null) {
          rules.forEachResource(
              nextHops.get(i), target, resource -> onResources.merge(resource, share, Double::sum));
        }
        reach(graph.head[nextHops.get(i)], target, distance, share);
      }
    }
    if (rules != null) {
      onResources.forEach(crossing::accept);
      onResources.clear();
    }
  }

  private void reach(int node, int target, double[] distance, double share) {
    if (node != target) {
      waiting[node] += share;
      farthestFirst.offer(node, 1 / distance[node]);
    }
  }
}
