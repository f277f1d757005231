package io.flowpack.internal.pairs;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The shortest pairs of arc-disjoint paths from one source to all nodes, for little more than two
 * searches: Suurballe and Tarjan, "A quick method for finding shortest pairs of disjoint paths"
 * (1984).
 *
 * <p>Under lengths that the shortest-path tree reduces, nodes are labelled in order of what their
 * second path costs. Each label cuts the tree into pieces, and an arc between two pieces offers its
 * head a second path. Where none is left, the pair crosses a tree arc twice, and counts that.
 */
final class Suurballe {
  private static final int NONE = -1;

  /** The shortest paths of the last search. */
  final Dijkstra tree;

  private final ArcGraph graph;
  private final int[][] arcsInto;
  private final NodeHeap heap;
  private final int[] firstChild;
  private final int[] nextSibling;

  /**
   * The piece of the tree that a node is in; none once it is labelled, or if it is out of reach.
   */
  private final int[] piece;

  /**
   * By node: the reduced length of its second path, that path's last arc, and whose label offered
   * it.
   */
  private final double[] extra;

  private final int[] lastArc;
  private final int[] offeredBy;
  private final int[] sharedArcs;
  private final boolean[] marked;
  private final IntList moved = new IntList();

  /** Nodes whose parent was labelled before they were. */
  private final IntList waiting = new IntList();

  private double[] length = new double[0];
  private int source;
  private int pieces;

  Suurballe(ArcGraph graph) {
    this.graph = graph;
    int nodes = graph.nodeCount;
    tree = new Dijkstra(graph);
    arcsInto = IntStream.range(0, nodes).mapToObj(graph::arcsInto).toArray(int[][]::new);
    heap = new NodeHeap(nodes);
    firstChild = new int[nodes];
    nextSibling = new int[nodes];
    piece = new int[nodes];
    extra = new double[nodes];
    lastArc = new int[nodes];
    offeredBy = new int[nodes];
    sharedArcs = new int[nodes];
    marked = new boolean[nodes];
  }

  /** Searches until every target has its pair, or no more nodes can get one. */
  void search(int from, int[] targets, double[] byLink, boolean mayShare) {
    source = from;
    length = byLink;
    tree.search(source, new int[0], graph.bySlot(byLink));
    plantTree();
    int remaining = 0;
    for (int target : targets) {
      remaining += marked[target] || piece[target] == NONE ? 0 : 1;
      marked[target] = true;
    }
    extra[source] = 0;
    heap.offer(source, 0);
    for (int shared = 0; remaining > 0 && !heap.isEmpty(); shared++) {
      while (remaining > 0 && !heap.isEmpty()) {
        int node = heap.poll();
        sharedArcs[node] = shared;
        remaining -= marked[node] ? 1 : 0;
        label(node);
      }
      if (mayShare && remaining > 0) {
        offerTreeArcsAgain();
      }
    }
    heap.clear();
    for (int target : targets) {
      marked[target] = false;
    }
  }

  private void plantTree() {
    Arrays.fill(firstChild, NONE);
    Arrays.fill(extra, POSITIVE_INFINITY);
    waiting.clear();
    pieces = 1;
    for (int node = 0; node < piece.length; node++) {
      piece[node] = tree.distance[node] < POSITIVE_INFINITY ? 0 : NONE;
      if (tree.treeArc[node] != Dijkstra.NO_ARC) {
        nextSibling[node] = firstChild[parent(node)];
        firstChild[parent(node)] = node;
      }
    }
  }

  private int parent(int node) {
    return graph.tail(tree.treeArc[node]);
  }

  private void label(int node) {
    int old = piece[node];
    int firstNew = pieces;
    piece[node] = NONE;
    // One piece keeps its number, and is not visited: that above the node, or else its first
    // child's.
    boolean oldIsTaken = node != source && piece[parent(node)] == old;
    moved.clear();
    for (int child = firstChild[node]; child != NONE; child = nextSibling[child]) {
      if (piece[child] == old) {
        waiting.add(child);
        if (oldIsTaken) {
          renumber(child, old, pieces++);
        }
        oldIsTaken = true;
      }
    }
    offerArcsOutOf(node, node, old, firstNew);
    for (int i = 0; i < moved.size(); i++) {
      int member = moved.get(i);
      offerArcsOutOf(member, node, old, firstNew);
      for (int arc : arcsInto[member]) {
        if (piece[graph.tail(arc)] == old) {
          offer(arc, node);
        }
      }
    }
  }

  private void renumber(int top, int old, int number) {
    int next = moved.size();
    moved.add(top);
    while (next < moved.size()) {
      int node = moved.get(next++);
      piece[node] = number;
      for (int child = firstChild[node]; child != NONE; child = nextSibling[child]) {
        if (piece[child] == old) {
          moved.add(child);
        }
      }
    }
  }

  /** Offers the arcs that lead to another of the pieces that were one until now. */
  private void offerArcsOutOf(int tail, int labelled, int old, int firstNew) {
    for (int slot = graph.firstSlot[tail]; slot < graph.firstSlot[tail + 1]; slot++) {
      int other = piece[graph.slotHead[slot]];
      if (other != piece[tail] && (other == old || other >= firstNew)) {
        offer(graph.slotArc[slot], labelled);
      }
    }
  }

  private void offer(int arc, int labelled) {
    int tail = graph.tail(arc);
    int head = graph.head[arc];
    // This is the very sum that the tree was built on, so the difference is never negative.
    double reduced = (tree.distance[tail] + length[ArcGraph.link(arc)]) - tree.distance[head];
    if (arc != tree.treeArc[head] && (graph.transit[tail] || tail == source)) {
      improve(head, extra[labelled] + reduced, arc, labelled);
    }
  }

  private void offerTreeArcsAgain() {
    while (waiting.size() > 0) {
      int node = waiting.removeLast();
      if (piece[node] != NONE) {
        improve(node, extra[parent(node)], tree.treeArc[node], parent(node));
      }
    }
  }

  private void improve(int node, double cost, int arc, int labelled) {
    if (cost < extra[node]) {
      extra[node] = cost;
      lastArc[node] = arc;
      offeredBy[node] = labelled;
      heap.offer(node, cost);
    }
  }

  /** Returns the length of both paths to a target; infinite if it has no pair. */
  double length(int target) {
    return 2 * tree.distance[target] + extra[target];
  }

  /** Returns how many arcs a target's pair crosses twice, which is as few as any pair does. */
  int sharedArcs(int target) {
    return sharedArcs[target];
  }

  /** Adds the arcs of the shortest path to a target, from its end backward. */
  void addTreeArcs(int target, IntList arcs) {
    for (int node = target; node != source; node = parent(node)) {
      arcs.add(tree.treeArc[node]);
    }
  }

  /** Adds the arcs of both paths to a target that has a pair, in no order. */
  void addArcs(int target, IntList arcs) {
    for (int node = target; node != source; node = offeredBy[node]) {
      marked[node] = true;
    }
    for (int path = 0; path < 2; path++) {
      for (int node = target; node != source; ) {
        int arc = marked[node] ? lastArc[node] : tree.treeArc[node];
        marked[node] = false;
        arcs.add(arc);
        node = graph.tail(arc);
      }
    }
  }
}
