package io.flowpack.internal.exact;

import io.flowpack.internal.graph.IntList;

/**
 * The basis of the network simplex: a rooted tree whose nodes are also threaded in depth-first
 * order, so that a subtree is a stretch of the thread.
 */
final class SpanningTree {
  static final int NONE = -1;

  final int root;
  final int[] parent;

  /** The arc between each node and its parent, and whether it points at the parent. */
  final int[] arc;

  final boolean[] upwards;
  final int[] next;
  final int[] size;

  private final int[] previous;

  /** The last node on the thread of each node's subtree. */
  private final int[] last;

  private final IntList stem = new IntList();

  /** Starts as a star around one more node, with node v on the arc firstArc + v. */
  SpanningTree(int nodes, int firstArc) {
    root = nodes;
    parent = new int[nodes + 1];
    arc = new int[nodes + 1];
    upwards = new boolean[nodes + 1];
    next = new int[nodes + 1];
    previous = new int[nodes + 1];
    size = new int[nodes + 1];
    last = new int[nodes + 1];
    for (int node = 0; node <= nodes; node++) {
      parent[node] = root;
      arc[node] = firstArc + node;
      size[node] = 1;
      last[node] = node;
      thread(node, (node + 1) % (nodes + 1));
    }
    parent[root] = NONE;
    size[root] = nodes + 1;
    last[root] = nodes - 1;
  }

  int commonAncestor(int a, int b) {
    while (a != b) {
      if (size[a] < size[b]) {
        a = parent[a];
      } else {
        b = parent[b];
      }
    }
    return a;
  }

  /**
   * Cuts off the subtree of {@code top}, and hangs it from {@code outer} by its node {@code inner}.
   *
   * @param apex the common ancestor of inner and outer, above which no size changes
   */
  void rehang(int top, int inner, int outer, int apex, int by, boolean pointsUp) {
    int moved = size[top];
    int before = previous[top];
    int oldLast = last[top];
    thread(before, next[oldLast]);
    replaceLast(parent[top], oldLast, before);
    for (int node = parent[top]; node != apex; node = parent[node]) {
      size[node] -= moved;
    }

    int newLast = reroot(top, inner);
    parent[inner] = outer;
    arc[inner] = by;
    upwards[inner] = pointsUp;

    thread(newLast, next[outer]);
    thread(outer, inner);
    replaceLast(outer, outer, newLast);
    for (int node = outer; node != apex; node = parent[node]) {
      size[node] += moved;
    }
  }

  /**
   * Turns the stem from inner up to top upside down, and returns the new end of the thread. Each
   * node of the stem follows its former child, with what was before and after that child's subtree.
   */
  private int reroot(int top, int inner) {
    stem.clear();
    for (int node = inner; node != top; node = parent[node]) {
      stem.add(node);
      stem.add(previous[node]);
      stem.add(next[last[node]]);
    }
    int end = last[inner];
    for (int i = 0; i < stem.size(); i += 3) {
      int child = stem.get(i);
      int node = parent[child];
      thread(end, node);
      end = stem.get(i + 1);
      if (last[node] != last[child]) {
        thread(end, stem.get(i + 2));
        end = last[node];
      }
    }
    int moved = size[top];
    for (int i = stem.size() - 3, node = top; i >= 0; node = stem.get(i), i -= 3) {
      int child = stem.get(i);
      parent[node] = child;
      arc[node] = arc[child];
      upwards[node] = !upwards[child];
      size[node] = moved - size[child];
      last[node] = end;
    }
    size[inner] = moved;
    last[inner] = end;
    return end;
  }

  private void replaceLast(int from, int old, int now) {
    for (int node = from; node != NONE && last[node] == old; node = parent[node]) {
      last[node] = now;
    }
  }

  private void thread(int first, int second) {
    next[first] = second;
    previous[second] = first;
  }
}
