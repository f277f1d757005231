package io.flowpack.internal.pairs;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A graph in which each node is an arc, from its way in to its way out, so that paths that share no
 * arc share no node.
 */
final class SplitNodes {
  /**
   * Its link i is the arc in slot i of the original, and the nodes' own links follow. A node's way
   * in keeps its number.
   */
  final ArcGraph graph;

  private final ArcGraph original;

  SplitNodes(ArcGraph original) {
    this.original = original;
    List<Link> links = new ArrayList<>();
    for (int arc : original.slotArc) {
      links.add(Link.directed(wayOut(original.tail(arc)), original.head[arc], 1));
    }
    for (int node = 0; node < original.nodeCount; node++) {
      if (original.transit[node]) {
        links.add(Link.directed(node, wayOut(node), 1));
      }
    }
    graph = new ArcGraph(Network.of(2 * original.nodeCount, links));
  }

  int wayOut(int node) {
    return original.nodeCount + node;
  }

  double[] lengths(double[] originalByLink) {
    return Arrays.copyOf(original.bySlot(originalByLink), graph.linkCount);
  }

  /** Replaces arcs by those of the original, and drops those of nodes. */
  void translate(IntList arcs) {
    int kept = 0;
    for (int i = 0; i < arcs.size(); i++) {
      int slot = ArcGraph.link(arcs.get(i));
      if (slot < original.slotArc.length) {
        arcs.set(kept++, original.slotArc[slot]);
      }
    }
    arcs.truncate(kept);
  }
}
