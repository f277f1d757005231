package io.flowpack.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import java.util.Arrays;

/** Sharpens the fractional bound by what indivisibility forces. */
final class IntegralBound {
  private IntegralBound() {}

  static double of(Instance instance, double fractionalBound) {
    Problem problem = instance.problem;
    if (problem.objective().scalesCapacity()) {
      return Math.max(fractionalBound, largestPiece(instance));
    }
    boolean wholeTotal =
        problem.objective().capsDemands()
            && problem.demands().stream().allMatch(d -> d.amount() == Math.rint(d.amount()));
    return wholeTotal
        ? Math.min(fractionalBound, Math.floor(fractionalBound * (1 + Link.CAPACITY_TOLERANCE)))
        : fractionalBound;
  }

  /** A piece fills at least its share of the narrowest link on its widest path. */
  private static double largestPiece(Instance instance) {
    boolean unit = instance.problem.flow() == FlowKind.INTEGRAL;
    double bound = 0;
    for (Origin origin : instance.origins) {
      double[] narrowness = leastNarrowness(instance.graph, origin.node);
      for (int i = 0; i < origin.size(); i++) {
        bound = Math.max(bound, (unit ? 1 : origin.amounts[i]) * narrowness[origin.targets[i]]);
      }
    }
    return bound;
  }

  /**
   * Returns, for each node, 1 over the capacity of the widest path to it. With resources it may be
   * less, as it keeps to no rule on who may pass.
   */
  private static double[] leastNarrowness(ArcGraph graph, int source) {
    double[] narrowness = new double[graph.nodeCount];
    Arrays.fill(narrowness, POSITIVE_INFINITY);
    narrowness[source] = 0;
    NodeHeap heap = new NodeHeap(graph.nodeCount);
    heap.offer(source, 0);
    while (!heap.isEmpty()) {
      int node = heap.poll();
      for (int slot = graph.firstSlot[node];
          slot < graph.firstSlot[node + 1]
              && (graph.transit[node] || node == source || graph.resources.isPresent());
          slot++) {
        double through =
            Math.max(narrowness[node], 1 / graph.capacity[ArcGraph.link(graph.slotArc[slot])]);
        if (through < narrowness[graph.slotHead[slot]]) {
          narrowness[graph.slotHead[slot]] = through;
          heap.offer(graph.slotHead[slot], through);
        }
      }
    }
    return narrowness;
  }
}
