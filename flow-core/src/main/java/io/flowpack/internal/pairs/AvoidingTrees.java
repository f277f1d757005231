package io.flowpack.internal.pairs;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Shortest-path trees from one source, each of which avoids a set of risks. A tree is made from one
 * that avoids a risk less, by searching again only the nodes whose paths that risk hits.
 */
final class AvoidingTrees {
  /** Nodes, over all the trees that are kept. */
  private static final int MOST_KEPT = 2_000_000;

  /** It is not changed once it is handed out. */
  static final class Tree {
    final BitSet avoided;
    final double[] distance;
    private final int[] arcInto;

    private Tree(BitSet avoided, double[] distance, int[] arcInto) {
      this.avoided = avoided;
      this.distance = distance.clone();
      this.arcInto = arcInto.clone();
    }
  }

  private final ArcGraph graph;
  private final Risks risks;
  private final Dijkstra dijkstra;
  private final NodeHeap heap;
  private final IntList detached = new IntList();
  private final boolean[] closed;

  /** By the risks that are avoided. Demands of one source ask for many of the same. */
  private final Map<BitSet, Tree> kept = new HashMap<>();

  private double[] length = new double[0];
  private int source;

  AvoidingTrees(ArcGraph graph, Risks risks) {
    this.graph = graph;
    this.risks = risks;
    dijkstra = new Dijkstra(graph);
    heap = new NodeHeap(graph.nodeCount);
    closed = new boolean[graph.linkCount];
  }

  void startAt(int from, double[] byLink) {
    source = from;
    length = byLink;
    kept.clear();
  }

  Tree avoidingNothing() {
    return kept.computeIfAbsent(
        new BitSet(),
        nothing -> {
          dijkstra.search(source, new int[0], graph.bySlot(length));
          return new Tree(nothing, dijkstra.distance, dijkstra.treeArc);
        });
  }

  Tree alsoAvoiding(Tree tree, int risk) {
    if ((long) kept.size() * graph.nodeCount > MOST_KEPT) {
      kept.clear();
    }
    BitSet more = (BitSet) tree.avoided.clone();
    more.set(risk);
    return kept.computeIfAbsent(
        more, avoided -> repaired(new Tree(avoided, tree.distance, tree.arcInto), risk));
  }

  /** Returns the arcs of the path to a target that the tree reaches. */
  int[] path(Tree tree, int target) {
    return graph.arcsAlong(source, Dijkstra.linksTo(graph, tree.arcInto, target));
  }

  private Tree repaired(Tree tree, int newRisk) {
    detachBelow(tree, newRisk);
    setClosed(tree.avoided, true);
    for (int i = 0; i < detached.size(); i++) {
      for (int arc : graph.arcsInto(detached.get(i))) {
        relax(tree, arc);
      }
    }
    while (!heap.isEmpty()) {
      int node = heap.poll();
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        relax(tree, graph.slotArc[slot]);
      }
    }
    setClosed(tree.avoided, false);
    return tree;
  }

  private void detachBelow(Tree tree, int risk) {
    detached.clear();
    for (int link : risks.links(risk)) {
      detachIfInTree(tree, 2 * link);
      detachIfInTree(tree, 2 * link + 1);
    }
    for (int i = 0; i < detached.size(); i++) {
      int node = detached.get(i);
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        detachIfInTree(tree, graph.slotArc[slot]);
      }
    }
  }

  private void detachIfInTree(Tree tree, int arc) {
    int head = graph.head[arc];
    if (tree.arcInto[head] == arc) {
      tree.arcInto[head] = Dijkstra.NO_ARC;
      tree.distance[head] = POSITIVE_INFINITY;
      detached.add(head);
    }
  }

  private void relax(Tree tree, int arc) {
    int tail = graph.tail(arc);
    int head = graph.head[arc];
    double through = tree.distance[tail] + length[ArcGraph.link(arc)];
    if (through < tree.distance[head]
        && !closed[ArcGraph.link(arc)]
        && (graph.transit[tail] || tail == source)) {
      tree.distance[head] = through;
      tree.arcInto[head] = arc;
      heap.offer(head, through);
    }
  }

  private void setClosed(BitSet avoided, boolean isClosed) {
    for (int risk = avoided.nextSetBit(0); risk >= 0; risk = avoided.nextSetBit(risk + 1)) {
      for (int link : risks.links(risk)) {
        closed[link] = isClosed;
      }
    }
  }
}
