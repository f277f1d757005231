package io.flowpack.internal.pairs;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import java.util.Arrays;

/**
 * Sorts the arcs of a flow of two units into two simple paths, which no circuit carries both ways.
 */
final class TwoPaths {
  private static final int NONE = -1;

  private final ArcGraph graph;
  private final Risks risks;

  /** The arcs that leave each node, chained by their places in the list. */
  private final int[] firstOut;

  private int[] nextOut = new int[0];
  private final boolean[] onPath;
  private final IntList path = new IntList();

  TwoPaths(ArcGraph graph, Risks risks) {
    this.graph = graph;
    this.risks = risks;
    firstOut = new int[graph.nodeCount];
    Arrays.fill(firstOut, NONE);
    onPath = new boolean[graph.nodeCount];
  }

  int[][] of(IntList arcs, int source, int target) {
    nextOut = Ints.ensureCapacity(nextOut, arcs.size(), arcs.size());
    for (int i = 0; i < arcs.size(); i++) {
      int arc = arcs.get(i);
      if (!cancelsOpposite(arcs, arc)) {
        nextOut[i] = firstOut[graph.tail(arc)];
        firstOut[graph.tail(arc)] = i;
      }
    }
    int[][] pair = {follow(arcs, source, target), follow(arcs, source, target)};
    for (int i = 0; i < arcs.size(); i++) {
      firstOut[graph.tail(arcs.get(i))] = NONE;
    }
    return pair;
  }

  /**
   * Links of no length let a shortest pair cross a circuit both ways, which it can as well leave
   * out.
   */
  private boolean cancelsOpposite(IntList arcs, int arc) {
    int head = graph.head[arc];
    for (int before = NONE, i = firstOut[head]; i != NONE; before = i, i = nextOut[i]) {
      if (risks.circuitOf(ArcGraph.link(arcs.get(i))) == risks.circuitOf(ArcGraph.link(arc))) {
        if (before == NONE) {
          firstOut[head] = nextOut[i];
        } else {
          nextOut[before] = nextOut[i];
        }
        return true;
      }
    }
    return false;
  }

  private int[] follow(IntList arcs, int source, int target) {
    path.clear();
    for (int node = source; node != target; ) {
      int arc = takeArcOut(arcs, node);
      onPath[node] = true;
      path.add(arc);
      node = graph.head[arc];
      while (onPath[node]) {
        onPath[graph.tail(path.removeLast())] = false;
      }
    }
    for (int hop = 0; hop < path.size(); hop++) {
      onPath[graph.tail(path.get(hop))] = false;
    }
    return path.toArray();
  }

  private int takeArcOut(IntList arcs, int node) {
    int first = firstOut[node];
    int second = nextOut[first];
    if (second != NONE && belongsToOtherPath(arcs, arcs.get(first), arcs.get(second))) {
      nextOut[first] = nextOut[second];
      return arcs.get(second);
    }
    firstOut[node] = second;
    return arcs.get(first);
  }

  /** Where the paths meet, the one that comes in by a group is the one to leave by it. */
  private boolean belongsToOtherPath(IntList arcs, int arc, int alternative) {
    if (path.size() == 0 || !risks.hasGroups()) {
      return false;
    }
    int own = path.get(path.size() - 1);
    int other = own;
    for (int i = 0; i < arcs.size(); i++) {
      other =
          arcs.get(i) != own && graph.head[arcs.get(i)] == graph.head[own] ? arcs.get(i) : other;
    }
    return risks.shareAGroup(own, alternative) || risks.shareAGroup(other, arc);
  }
}
