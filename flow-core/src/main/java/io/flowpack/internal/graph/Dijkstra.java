package io.flowpack.internal.graph;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.Arrays;

/**
 * Shortest paths from one source, with buffers that are reused. An infinite length closes an arc.
 */
public final class Dijkstra {
  public static final int NO_ARC = -1;

  /** Clearing nodes one by one costs about this many times as much as clearing all in a row. */
  private static final int SPARSE = 16;

  /** After a search: final for the targets and the nodes on their paths. */
  public final double[] distance;

  /** After a search: the last arc of the shortest path to each node that was reached. */
  public final int[] treeArc;

  private final ArcGraph graph;
  private final NodeHeap heap;
  private final boolean[] wanted;

  /** The nodes that the last search came to. */
  private final int[] reached;

  private int reachedCount;

  public Dijkstra(ArcGraph graph) {
    this.graph = graph;
    distance = new double[graph.nodeCount];
    treeArc = new int[graph.nodeCount];
    heap = new NodeHeap(graph.nodeCount);
    wanted = new boolean[graph.nodeCount];
    reached = new int[graph.nodeCount];
    reachedCount = graph.nodeCount;
  }

  /** Searches until every target is settled, under lengths from {@link ArcGraph#bySlot}. */
  public void search(int source, int[] targets, double[] slotLength) {
    int remaining = 0;
    for (int target : targets) {
      remaining += wanted[target] ? 0 : 1;
      wanted[target] = true;
    }
    forget();
    distance[source] = 0;
    heap.offer(source, 0);
    while (!heap.isEmpty()) {
      int node = heap.poll();
      reached[reachedCount++] = node;
      if (wanted[node] && --remaining == 0) {
        break;
      }
      if (graph.transit[node] || node == source) {
        relax(node, slotLength);
      }
    }
    reachedCount = heap.drainTo(reached, reachedCount);
    for (int target : targets) {
      wanted[target] = false;
    }
  }

  /** A search that ends early must not cost the size of the network. */
  private void forget() {
    if (reachedCount > reached.length / SPARSE) {
      Arrays.fill(distance, POSITIVE_INFINITY);
      Arrays.fill(treeArc, NO_ARC);
    } else {
      for (int i = 0; i < reachedCount; i++) {
        distance[reached[i]] = POSITIVE_INFINITY;
        treeArc[reached[i]] = NO_ARC;
      }
    }
    reachedCount = 0;
  }

  /** Returns to how many nodes the last search found any path. */
  public int reachedCount() {
    return reachedCount;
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
