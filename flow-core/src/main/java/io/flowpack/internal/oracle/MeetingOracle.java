package io.flowpack.internal.oracle;

import static java.lang.Double.NEGATIVE_INFINITY;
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
    final ArcGraph graph;
    final double[] distance;
    final int[] treeArc;
    final NodeHeap heap;
    final IntList reached = new IntList();
    double[] slotLength = new double[0];
    int root;

    /** The arcs looked at so far. */
    long work;

    Side(ArcGraph graph) {
      this.graph = graph;
      distance = new double[graph.nodeCount];
      Arrays.fill(distance, POSITIVE_INFINITY);
      treeArc = new int[graph.nodeCount];
      heap = new NodeHeap(graph.nodeCount);
    }

    void start(int node, double[] slotLength) {
      while (reached.size() > 0) {
        distance[reached.removeLast()] = POSITIVE_INFINITY;
      }
      heap.clear();
      this.slotLength = slotLength;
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
    forward = new Side(graph);
    backward = new Side(graph.reversed());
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
    forward.start(origin.node, lengths.bySlot());
    for (int s = 0; s < some.length; s++) {
      int i = some[s];
      meeting = origin.targets[i];
      shortest = forward.distance[meeting];
      backward.start(meeting, lengths.byReversedSlot());
      step(backward, forward, 0);
      if (s == 0) {
        step(forward, backward, NEGATIVE_INFINITY);
      }
      while (forward.heap.leastKey() + backward.heap.leastKey() < shortest) {
        // All the searches from targets together get as much work as the one that they share.
        if (forward.work <= some.length * backward.work) {
          step(
              forward,
              backward,
              s < some.length - 1 ? NEGATIVE_INFINITY : backward.heap.leastKey());
        } else {
          step(backward, forward, forward.heap.leastKey());
        }
      }
      distances[i] = shortest;
      keepPath(i);
    }
  }

  /**
   * Settles one node. A node is not queued if, with at least so much beyond it, it leads to no
   * shorter path.
   */
  private void step(Side side, Side other, double beyond) {
    ArcGraph own = side.graph;
    int node = side.heap.poll();
    double base = side.distance[node];
    // Of the dead ends only the other root matters, and its own first step finds those arcs.
    int end = node == side.root ? own.firstSlot[node + 1] : own.firstDeadEnd[node];
    side.work += end - own.firstSlot[node];
    for (int slot = own.firstSlot[node]; slot < end; slot++) {
      int head = own.slotHead[slot];
      double through = base + side.slotLength[slot];
      if (through < side.distance[head]) {
        side.reach(head, through, own.slotArc[slot]);
        double length = through + other.distance[head];
        if (length < shortest && (own.transit[head] || head == other.root)) {
          shortest = length;
          meeting = head;
        }
        if (through + beyond < shortest && own.transit[head]) {
          side.heap.offer(head, through);
        }
      }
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
