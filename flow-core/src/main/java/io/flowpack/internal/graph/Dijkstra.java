package io.flowpack.internal.graph;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;

/**
 * Shortest paths from one source, with buffers that are reused. An infinite length closes an arc.
 */
public final class Dijkstra {
  public static final int NO_ARC = -1;

  /** After a search: final for the targets and the nodes on their paths. */
  public final double[] distance;

  /** After a search: the last arc of the shortest path to each node that was reached. */
  public final int[] treeArc;

  private final ArcGraph graph;
  private final NodeHeap heap;
  private final boolean[] wanted;
  private final IntList loose = new IntList();

  public Dijkstra(ArcGraph graph) {
    this.graph = graph;
    distance = new double[graph.nodeCount];
    treeArc = new int[graph.nodeCount];
    heap = new NodeHeap(graph.nodeCount);
    wanted = new boolean[graph.nodeCount];
  }

  /** Searches until every target is settled, under lengths from {@link ArcGraph#bySlot}. */
  public void search(int source, int[] targets, double[] slotLength) {
    int remaining = 0;
    for (int target : targets) {
      remaining += wanted[target] ? 0 : 1;
      wanted[target] = true;
    }
    Arrays.fill(distance, POSITIVE_INFINITY);
    Arrays.fill(treeArc, NO_ARC);
    distance[source] = 0;
    heap.offer(source, 0);
    while (!heap.isEmpty()) {
      int node = heap.poll();
      if (wanted[node] && --remaining == 0) {
        break;
      }
      if (graph.transit[node] || node == source) {
        relax(node, slotLength);
      }
    }
    heap.clear();
    for (int target : targets) {
      wanted[target] = false;
    }
  }

  /** Returns the last search, which must have had no targets, for {@link #repair}. */
  public Tree tree() {
    return new Tree(graph, distance.clone(), treeArc.clone());
  }

  /** The shortest paths from one source to every node. */
  public static final class Tree {
    private final double[] distance;
    private final int[] treeArc;

    /** The reached nodes but the source, each after its parent. */
    private final int[] order;

    private Tree(ArcGraph graph, double[] distance, int[] treeArc) {
      this.distance = distance;
      this.treeArc = treeArc;
      IntList ordered = new IntList();
      IntList climbed = new IntList();
      boolean[] listed = new boolean[distance.length];
      for (int start = 0; start < distance.length; start++) {
        for (int node = start;
            treeArc[node] != NO_ARC && !listed[node];
            node = graph.tail(treeArc[node])) {
          listed[node] = true;
          climbed.add(node);
        }
        while (climbed.size() > 0) {
          ordered.add(climbed.removeLast());
        }
      }
      order = ordered.toArray();
    }
  }

  /**
   * Searches under the lengths of an earlier tree, some of which have since become infinite. Only
   * the nodes that hung from those links are searched again.
   */
  public void repair(int source, Tree tree, double[] linkLength, double[] slotLength) {
    System.arraycopy(tree.distance, 0, distance, 0, distance.length);
    System.arraycopy(tree.treeArc, 0, treeArc, 0, treeArc.length);
    loose.clear();
    for (int node : tree.order) {
      if (distance[graph.tail(treeArc[node])] + linkLength[ArcGraph.link(treeArc[node])]
          == POSITIVE_INFINITY) {
        distance[node] = POSITIVE_INFINITY;
        treeArc[node] = NO_ARC;
        loose.add(node);
      }
    }
    for (int i = 0; i < loose.size(); i++) {
      reattach(source, loose.get(i), linkLength);
    }
    while (!heap.isEmpty()) {
      int node = heap.poll();
      if (graph.transit[node]) {
        relax(node, slotLength);
      }
    }
  }

  private void reattach(int source, int node, double[] linkLength) {
    for (int arc : graph.arcsInto(node)) {
      int tail = graph.tail(arc);
      double through = distance[tail] + linkLength[ArcGraph.link(arc)];
      if (through < distance[node] && (graph.transit[tail] || tail == source)) {
        distance[node] = through;
        treeArc[node] = arc;
        heap.offer(node, through);
      }
    }
  }

  private void relax(int node, double[] slotLength) {
    double base = distance[node];
    for (int slot = graph.firstSlot[node], end = graph.firstSlot[node + 1]; slot < end; slot++) {
      int head = graph.slotHead[slot];
      double through = base + slotLength[slot];
      if (through < distance[head]) {
        distance[head] = through;
        treeArc[head] = graph.slotArc[slot];
        heap.offer(head, through);
      }
    }
  }

  /** Returns the links of the shortest path to a target that the last search reached. */
  public int[] linksTo(int target) {
    return linksTo(graph, treeArc, target);
  }

  /** Returns the links from the root of a tree, given by the arc into each node, to a target. */
  public static int[] linksTo(ArcGraph graph, int[] treeArc, int target) {
    int hops = 0;
    for (int node = target; treeArc[node] != NO_ARC; node = graph.tail(treeArc[node])) {
      hops++;
    }
    int[] links = new int[hops];
    for (int node = target; hops > 0; node = graph.tail(treeArc[node])) {
      links[--hops] = ArcGraph.link(treeArc[node]);
    }
    return links;
  }
}
