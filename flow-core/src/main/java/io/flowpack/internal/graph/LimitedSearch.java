package io.flowpack.internal.graph;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Shortest paths within limits, exactly. Dijkstra serves the demands whose shortest path happens to
 * be allowed. One label-setting search serves the rest: a node keeps every partial path that no
 * shorter one beats in latency and hops, and that can still reach a target in time.
 */
public final class LimitedSearch {
  private static final int ON_TREE = -2;
  private static final int[] NO_PATH = {};

  private final ArcGraph graph;
  private final PathLimits limits;
  private final Dijkstra dijkstra;
  private final Labels labels = new Labels();
  private final NodeHeap heap;
  private final double[] oneHop;

  /** The most latency and hops with which a partial path at each node is still of use. */
  private final double[] latencyLeft;

  private final double[] hopsLeft;
  private final int[] lastSettled;

  /** The demands that wait at each node, as chains. */
  private final int[] firstWaiting;

  private int[] nextWaiting = new int[0];

  /** For each demand of the origin: its label, ON_TREE, or NONE. */
  private int[] found = new int[0];

  private final IntList waiting = new IntList();
  private boolean byLatency;
  private boolean byHops;

  public LimitedSearch(ArcGraph graph, PathLimits limits) {
    this.graph = graph;
    this.limits = limits;
    dijkstra = new Dijkstra(graph);
    heap = new NodeHeap(graph.nodeCount);
    oneHop = graph.perLink(e -> 1);
    latencyLeft = new double[graph.nodeCount];
    hopsLeft = new double[graph.nodeCount];
    lastSettled = new int[graph.nodeCount];
    firstWaiting = new int[graph.nodeCount];
  }

  /** Writes the distances of some of the origin's demands, by their places in it. */
  public void search(
      Origin origin, int[] some, double[] linkLength, double[] slotLength, double[] distances) {
    if (found.length < origin.size()) {
      found = new int[origin.size()];
      nextWaiting = new int[origin.size()];
    }
    labels.clear();
    waiting.clear();
    dijkstra.search(
        origin.node,
        some.length == origin.size()
            ? origin.targets
            : Arrays.stream(some).map(i -> origin.targets[i]).toArray(),
        slotLength);
    for (int i : some) {
      boolean listed = !limits.listed(origin.demands[i]).isEmpty();
      distances[i] = dijkstra.distance[origin.targets[i]];
      found[i] = distances[i] == POSITIVE_INFINITY ? Labels.NONE : ON_TREE;
      if (found[i] == ON_TREE
          && (listed || !isClearlyAllowed(origin.demands[i], origin.targets[i]))) {
        found[i] = listed ? bestListed(origin, i, linkLength) : Labels.NONE;
        if (!listed) {
          waiting.add(i);
        }
      }
    }
    if (waiting.size() > 0) {
      setLabels(origin, slotLength);
    }
    for (int i : some) {
      distances[i] =
          found[i] == ON_TREE
              ? distances[i]
              : found[i] == Labels.NONE ? POSITIVE_INFINITY : labels.length[found[i]];
    }
  }

  /** Returns the arcs of the path that the last search found; none if there is none. */
  public int[] arcsTo(Origin origin, int i) {
    if (found[i] == Labels.NONE) {
      return NO_PATH;
    }
    if (found[i] == ON_TREE) {
      return graph.arcsAlong(origin.node, dijkstra.linksTo(origin.targets[i]));
    }
    int[] arcs = new int[labels.hops[found[i]]];
    for (int label = found[i]; labels.hops[label] > 0; label = labels.parent[label]) {
      arcs[labels.hops[label] - 1] = labels.arc[label];
    }
    return arcs;
  }

  /** This sum runs backwards, and so may round otherwise than the one that counts. */
  private boolean isClearlyAllowed(int demand, int target) {
    double latency = 0;
    int hops = 0;
    for (int arc = dijkstra.treeArc[target];
        arc != Dijkstra.NO_ARC;
        arc = dijkstra.treeArc[graph.tail(arc)]) {
      latency += limits.latency[ArcGraph.link(arc)];
      hops++;
    }
    return hops <= limits.mostHops[demand] && latency * (1 + 1e-12) <= limits.mostLatency[demand];
  }

  private int bestListed(Origin origin, int i, double[] linkLength) {
    int best = Labels.NONE;
    for (ImmutableIntArray path : limits.listed(origin.demands[i])) {
      int label = labels.add(origin.node, Dijkstra.NO_ARC, Labels.NONE, 0, 0);
      for (int arc : graph.arcsAlong(origin.node, path.toArray())) {
        boolean closed = labels.hops[label] > 0 && !graph.transit[graph.tail(arc)];
        label = extend(label, arc, closed ? POSITIVE_INFINITY : linkLength[ArcGraph.link(arc)]);
      }
      if (isWithin(label, origin.demands[i])
          && labels.length[label]
              < (best == Labels.NONE ? POSITIVE_INFINITY : labels.length[best])) {
        best = label;
      }
    }
    return best;
  }

  private int extend(int label, int arc, double length) {
    return labels.add(
        graph.head[arc],
        arc,
        label,
        labels.length[label] + length,
        labels.latency[label] + limits.latency[ArcGraph.link(arc)]);
  }

  private boolean isWithin(int label, int demand) {
    return labels.hops[label] <= limits.mostHops[demand]
        && labels.latency[label] <= limits.mostLatency[demand];
  }

  private void setLabels(Origin origin, double[] slotLength) {
    Arrays.fill(firstWaiting, Labels.NONE);
    Arrays.fill(lastSettled, Labels.NONE);
    byLatency = false;
    byHops = false;
    for (int w = 0; w < waiting.size(); w++) {
      int i = waiting.get(w);
      nextWaiting[i] = firstWaiting[origin.targets[i]];
      firstWaiting[origin.targets[i]] = i;
      byLatency |= limits.mostLatency[origin.demands[i]] < POSITIVE_INFINITY;
      byHops |= limits.mostHops[origin.demands[i]] < Integer.MAX_VALUE;
    }
    findWhatIsLeft(latencyLeft, limits.latency, origin, k -> limits.mostLatency[k]);
    findWhatIsLeft(
        hopsLeft,
        oneHop,
        origin,
        k -> limits.mostHops[k] == Integer.MAX_VALUE ? POSITIVE_INFINITY : limits.mostHops[k]);
    labels.enqueue(labels.add(origin.node, Dijkstra.NO_ARC, Labels.NONE, 0, 0));
    for (int left = waiting.size(); left > 0 && labels.hasQueued(); ) {
      int label = labels.poll();
      if (!isBeaten(labels.node[label], labels.latency[label], labels.hops[label])) {
        left -= settle(label, origin);
        branch(label, slotLength);
      }
    }
  }

  /** Searches backwards from all the waiting targets at once, each starting with its own limit. */
  private void findWhatIsLeft(
      double[] left, double[] use, Origin origin, IntToDoubleFunction limit) {
    double most = 0;
    for (int w = 0; w < waiting.size(); w++) {
      most = Math.max(most, limit.applyAsDouble(origin.demands[waiting.get(w)]));
    }
    Arrays.fill(left, most == POSITIVE_INFINITY ? most : -1);
    for (int w = 0; w < waiting.size() && most < POSITIVE_INFINITY; w++) {
      allow(
          left,
          origin.targets[waiting.get(w)],
          limit.applyAsDouble(origin.demands[waiting.get(w)]) + 1e-12 * most,
          most);
    }
    while (!heap.isEmpty()) {
      int node = heap.poll();
      for (int arc : graph.arcsInto(node)) {
        allow(left, graph.tail(arc), left[node] - use[ArcGraph.link(arc)], most);
      }
    }
  }

  private void allow(double[] left, int node, double amount, double most) {
    if (amount > left[node] && amount >= 0) {
      left[node] = amount;
      heap.offer(node, 2 * most - amount);
    }
  }

  /** Under one kind of limit, the label settled last at a node is also its best. */
  private boolean isBeaten(int node, double latency, int hops) {
    for (int other = lastSettled[node];
        other != Labels.NONE;
        other = byLatency && byHops ? labels.earlier[other] : Labels.NONE) {
      if ((!byLatency || labels.latency[other] <= latency)
          && (!byHops || labels.hops[other] <= hops)) {
        return true;
      }
    }
    return false;
  }

  /** Returns how many demands it serves. */
  private int settle(int label, Origin origin) {
    int node = labels.node[label];
    labels.earlier[label] = lastSettled[node];
    lastSettled[node] = label;
    int served = 0;
    for (int i = firstWaiting[node]; i != Labels.NONE; i = nextWaiting[i]) {
      if (found[i] == Labels.NONE && isWithin(label, origin.demands[i])) {
        found[i] = label;
        served++;
      }
    }
    return served;
  }

  private void branch(int label, double[] slotLength) {
    int node = labels.node[label];
    int hops = labels.hops[label] + 1;
    for (int slot = graph.firstSlot[node];
        slot < graph.firstSlot[node + 1] && (hops == 1 || graph.transit[node]);
        slot++) {
      int next = graph.slotHead[slot];
      double latency = labels.latency[label] + limits.latency[ArcGraph.link(graph.slotArc[slot])];
      if (latency <= latencyLeft[next]
          && hops <= hopsLeft[next]
          && slotLength[slot] < POSITIVE_INFINITY
          && !isBeaten(next, latency, hops)) {
        labels.enqueue(extend(label, graph.slotArc[slot], slotLength[slot]));
      }
    }
  }
}
