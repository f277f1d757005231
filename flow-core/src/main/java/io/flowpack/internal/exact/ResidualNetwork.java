package io.flowpack.internal.exact;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The room left for one commodity, with Dinic's blocking flows on it. Each usable arc has an even
 * edge number, and the odd number after it undoes flow on that arc.
 *
 * <p>JGraphT's flow algorithms take integer capacities for minimum cost and an absolute tolerance
 * for maximum flow; neither suits capacities that span many orders of magnitude.
 */
final class ResidualNetwork {
  static final int NONE = -1;

  final int source;
  final int target;
  final int[] link;
  final int[] head;
  final double[] room;
  final int[] firstEdge;
  final int[] nextEdge;

  /** After {@link #layer}: each node's hops from the source, or NONE if it was not reached. */
  final int[] depth;

  private int edgeCount;

  ResidualNetwork(ArcGraph graph, double[] capacity, Demand demand) {
    source = demand.source();
    target = demand.target();
    link = new int[2 * graph.slotArc.length];
    head = new int[link.length];
    room = new double[link.length];
    nextEdge = new int[link.length];
    firstEdge = new int[graph.nodeCount];
    depth = new int[graph.nodeCount];
    Arrays.fill(firstEdge, NONE);
    for (int arc : graph.slotArc) {
      int tail = graph.tail(arc);
      int e = ArcGraph.link(arc);
      if (capacity[e] > 0 && (graph.transit[tail] || tail == source)) {
        addEdge(e, tail, graph.head[arc], capacity[e]);
        addEdge(e, graph.head[arc], tail, 0);
      }
    }
  }

  private void addEdge(int ofLink, int from, int to, double capacity) {
    link[edgeCount] = ofLink;
    head[edgeCount] = to;
    room[edgeCount] = capacity;
    nextEdge[edgeCount] = firstEdge[from];
    firstEdge[from] = edgeCount++;
  }

  int edgeCount() {
    return edgeCount;
  }

  int tail(int edge) {
    return head[edge ^ 1];
  }

  /** Sends up to {@code wanted} over allowed edges, and returns how much of it found no room. */
  double send(double wanted, IntPredicate allowed, Run run) {
    while (wanted > 0 && !run.shouldStop() && layer(allowed)) {
      wanted = block(wanted, allowed);
    }
    return wanted;
  }

  /** Searches breadth first, and returns whether the target can be reached. */
  boolean layer(IntPredicate allowed) {
    Arrays.fill(depth, NONE);
    int[] queue = new int[depth.length];
    int size = 0;
    queue[size++] = source;
    depth[source] = 0;
    for (int i = 0; i < size && depth[target] == NONE; i++) {
      for (int edge = firstEdge[queue[i]]; edge != NONE; edge = nextEdge[edge]) {
        if (depth[head[edge]] == NONE && room[edge] > 0 && allowed.test(edge)) {
          depth[head[edge]] = depth[queue[i]] + 1;
          queue[size++] = head[edge];
        }
      }
    }
    return depth[target] != NONE;
  }

  private double block(double wanted, IntPredicate allowed) {
    int[] current = firstEdge.clone();
    IntList path = new IntList();
    int node = source;
    while (wanted > 0) {
      int edge = current[node];
      if (node == target) {
        wanted -= augment(path, wanted);
        node = path.size() == 0 ? source : head[path.get(path.size() - 1)];
      } else if (edge == NONE) {
        if (node == source) {
          break;
        }
        node = tail(path.removeLast());
        current[node] = nextEdge[current[node]];
      } else if (depth[head[edge]] == depth[node] + 1 && room[edge] > 0 && allowed.test(edge)) {
        path.add(edge);
        node = head[edge];
      } else {
        current[node] = nextEdge[edge];
      }
    }
    return wanted;
  }

  /** Fills the path, and cuts it back to before its first full edge. */
  private double augment(IntList path, double wanted) {
    double flow = wanted;
    for (int i = 0; i < path.size(); i++) {
      flow = Math.min(flow, room[path.get(i)]);
    }
    for (int i = path.size() - 1; i >= 0; i--) {
      int edge = path.get(i);
      room[edge] -= flow;
      room[edge ^ 1] += flow;
      if (room[edge] == 0) {
        path.truncate(i);
      }
    }
    return flow;
  }

  /** Returns length 1 on each link that leaves the nodes that the source still reaches. */
  double[] cut(int linkCount) {
    layer(edge -> true);
    double[] length = new double[linkCount];
    for (int edge = 0; edge < edgeCount; edge += 2) {
      if (depth[tail(edge)] != NONE && depth[head[edge]] == NONE) {
        length[link[edge]] = 1;
      }
    }
    return length;
  }
}
