package io.flowpack.internal.oracle;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.internal.graph.Origin;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * A search from the source that is met by a short one back from each target. Where few hops reach
 * everywhere, they meet after about the square root of the nodes.
 */
final class MeetingOracle implements PathOracle {
  private static final int LEAST_NODES_PER_TARGET = 24;

  private final ArcGraph graph;
  private final Side forward;
  private final Side backward;

  /** For each demand: where the searches met, and the range of its arcs from there on. */
  private int[] meetings = new int[0];

  private int[] firstArc = new int[0];
  private int[] endArc = new int[0];
  private final IntList laterArcs = new IntList();
  private double shortest;
  private int meeting;

  /** The search from one end. */
  private static final class Side {
    final double[] distance;
    final int[] treeArc;
    final NodeHeap heap;
    final IntList reached = new IntList();
    int root;

    /** The arcs looked at so far. */
    long work;

    Side(int nodeCount) {
      distance = new double[nodeCount];
      Arrays.fill(distance, POSITIVE_INFINITY);
      treeArc = new int[nodeCount];
      heap = new NodeHeap(nodeCount);
    }

    void start(int node) {
      while (reached.size() > 0) {
        distance[reached.removeLast()] = POSITIVE_INFINITY;
      }
      heap.clear();
      work = 0;
      root = node;
      reach(node, 0, Dijkstra.NO_ARC);
      heap.offer(node, 0);
    }

    void reach(int node, double through, int arc) {
      reached.add(node);
      distance[node] = through;
      treeArc[node] = arc;
    }
  }

  MeetingOracle(ArcGraph graph) {
    this.graph = graph;
    forward = new Side(graph.nodeCount);
    backward = new Side(graph.nodeCount);
  }

  static boolean pays(ArcGraph graph, int targets) {
    return targets <= graph.nodeCount / LEAST_NODES_PER_TARGET;
  }

  @Override
  public void search(Origin origin, int[] some, FrozenLengths lengths, double[] distances) {
    if (meetings.length < origin.size()) {
      meetings = new int[origin.size()];
      firstArc = new int[origin.size()];
      endArc = new int[origin.size()];
    }
    laterArcs.clear();
    forward.start(origin.node);
    double[] slotLength = lengths.bySlot();
    for (int i : some) {
      meeting = origin.targets[i];
      shortest = forward.distance[meeting];
      backward.start(meeting);
      while (forward.heap.leastKey() + backward.heap.leastKey() < shortest) {
        // All the searches from targets together get as much work as the one that they share.
        if (forward.work <= some.length * backward.work) {
          stepForward(slotLength);
        } else {
          stepBackward(lengths.byLink);
        }
      }
      distances[i] = shortest;
      keepPath(i);
    }
  }

  private void stepForward(double[] slotLength) {
    int node = forward.heap.poll();
    double base = forward.distance[node];
    int end = graph.firstSlot[node + 1];
    forward.work += end - graph.firstSlot[node];
    for (int slot = graph.firstSlot[node]; slot < end; slot++) {
      int head = graph.slotHead[slot];
      double through = base + slotLength[slot];
      if (through < forward.distance[head]) {
        forward.reach(head, through, graph.slotArc[slot]);
        meetAt(head);
        if (graph.transit[head]) {
          forward.heap.offer(head, through);
        }
      }
    }
  }

  private void stepBackward(double[] linkLength) {
    int node = backward.heap.poll();
    double base = backward.distance[node];
    double frontier = forward.heap.leastKey();
    int[] arcs = graph.arcsInto(node);
    backward.work += arcs.length;
    for (int arc : arcs) {
      int tail = graph.tail(arc);
      double through = base + linkLength[ArcGraph.link(arc)];
      if (through < backward.distance[tail]) {
        backward.reach(tail, through, arc);
        meetAt(tail);
        if (graph.transit[tail] && frontier + through < shortest) {
          backward.heap.offer(tail, through);
        }
      }
    }
  }

  private void meetAt(int node) {
    double length = forward.distance[node] + backward.distance[node];
    if (length < shortest
        && (graph.transit[node] || node == forward.root || node == backward.root)) {
      shortest = length;
      meeting = node;
    }
  }

  private void keepPath(int i) {
    meetings[i] = meeting;
    firstArc[i] = laterArcs.size();
    for (int node = meeting; node != backward.root; node = graph.head[backward.treeArc[node]]) {
      laterArcs.add(backward.treeArc[node]);
    }
    endArc[i] = laterArcs.size();
  }

  @Override
  public void traceBack(Origin origin, int i, IntPredicate known, IntList arcs) {
    for (int at = endArc[i] - 1; at >= firstArc[i]; at--) {
      arcs.add(laterArcs.get(at));
    }
    DijkstraOracle.traceBack(graph, forward.treeArc, meetings[i], known, arcs);
  }
}
