package io.flowpack.internal.oracle;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.NodeHeap;
import java.util.Arrays;
import java.util.Optional;

/**
 * Takes nodes out of a network, each time one with few neighbours, and joins those neighbours to
 * each other. Leaves and chains go first, and the nodes that separate the rest go last.
 */
final class Elimination {
  private final int[][] neighbours;
  private final int[] degree;

  private final int[] seenBy;
  private int visit;
  private final NodeHeap queue;
  private long ends;
  private long work;

  private Elimination(ArcGraph graph) {
    int nodes = graph.nodeCount;
    neighbours = new int[nodes][];
    degree = new int[nodes];

    seenBy = new int[nodes];
    queue = new NodeHeap(nodes);
    for (int node = 0; node < nodes; node++) {
      int[] entering = graph.arcsInto(node);
      neighbours[node] =
          new int[entering.length + graph.firstSlot[node + 1] - graph.firstSlot[node]];
      visit++;
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        join(node, graph.slotHead[slot]);
      }
      for (int arc : entering) {
        join(node, graph.tail(arc));
      }
      queue.offer(node, degree[node]);
    }
  }

  /** Returns the hierarchy, unless it needs more edges or more triangles than this. */
  static Optional<Hierarchy> within(ArcGraph graph, long mostEdges, long mostTriangles) {
    return new Elimination(graph).run(graph, mostEdges, mostTriangles);
  }

  private Optional<Hierarchy> run(ArcGraph graph, long mostEdges, long mostTriangles) {
    int[] order = new int[graph.nodeCount];
    long triangles = 0;
    for (int rank = 0; rank < order.length; rank++) {
      int node = next();
      order[rank] = node;
      long count = degree[node];
      triangles += count * (count - 1) / 2;
      // Its neighbours are about to be all joined, and so have their own triangles to come.
      long certain = triangles + count * (count - 1) * (count - 2) / 6;
      if (certain > mostTriangles || ends / 2 > mostEdges || work > 16 * mostTriangles) {

        return Optional.empty();
      }
      neighbours[node] = Arrays.copyOf(neighbours[node], degree[node]);
      for (int other : neighbours[node]) {
        bypass(node, other);
      }
    }

    return Optional.of(new Hierarchy(graph, order, neighbours));
  }

  /** Keys can only be lowered, so one that has risen is put right when it comes up. */
  private int next() {
    while (true) {
      double key = queue.leastKey();
      int node = queue.poll();
      if (degree[node] <= key) {
        return node;
      }
      queue.offer(node, degree[node]);
    }
  }

  /** Replaces a node that is gone, among another's neighbours, by its own neighbours. */
  private void bypass(int gone, int node) {
    visit++;
    seenBy[node] = visit;
    int[] own = neighbours[node];
    int at = 0;
    for (int i = 0; i < degree[node]; i++) {
      seenBy[own[i]] = visit;
      at = own[i] == gone ? i : at;
    }
    work += degree[node];
    own[at] = own[--degree[node]];
    for (int other : neighbours[gone]) {
      join(node, other);
    }

    queue.lower(node, degree[node]);
  }

  private void join(int node, int other) {
    if (seenBy[other] != visit) {
      seenBy[other] = visit;
      if (degree[node] == neighbours[node].length) {
        neighbours[node] = Arrays.copyOf(neighbours[node], 2 * degree[node]);
      }
      neighbours[node][degree[node]++] = other;
      ends++;
    }
  }
}
