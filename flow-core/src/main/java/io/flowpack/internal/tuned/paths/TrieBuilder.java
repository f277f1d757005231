package io.flowpack.internal.tuned.paths;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.oracle.PathOracle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Builds an origin's next trie: the old steps that still carry flow, then shortest paths. */
final class TrieBuilder {
  private static final int ABSENT = -1;

  private final ArcGraph graph;

  /** The step that spells each node's shortest path, where the trie has it. */
  private final int[] shortestStep;

  private final IntList missing = new IntList();
  private int[] treeArc = new int[0];
  private int size;

  /** For paths that form no tree: each step's children as a chain, once some path needs them. */
  private int[] firstChild = new int[0];

  private int[] nextSibling = new int[0];
  private boolean chained;
  private boolean onTree;
  private final int[] noTree;

  int[] arc = new int[0];
  int[] parent = new int[0];
  double[] length = new double[0];

  /** The new number of each old step that was kept. */
  int[] renumbered = new int[0];

  TrieBuilder(ArcGraph graph) {
    this.graph = graph;
    shortestStep = new int[graph.nodeCount];
    noTree = new int[graph.nodeCount];
    Arrays.fill(noTree, Dijkstra.NO_ARC);
  }

  /** Copies and measures the steps in use, and notes which lie on the shortest-path tree. */
  void compact(OriginFlow old, int source, int @Nullable [] treeArc, double[] linkLength) {
    start(old, source, treeArc);
    markUsedSteps(old);
    renumbered[OriginFlow.ROOT] = append(Dijkstra.NO_ARC, OriginFlow.ROOT, 0);
    renumbered[OriginFlow.BYPASS] =
        append(2 * graph.linkCount, OriginFlow.ROOT, linkLength[graph.linkCount]);
    for (int step = OriginFlow.FIRST_REAL_STEP; step < old.stepArc.length; step++) {
      if (renumbered[step] != ABSENT) {
        int via = old.stepArc[step];
        int before = renumbered[old.stepParent[step]];
        renumbered[step] = append(via, before, length[before] + linkLength[ArcGraph.link(via)]);
        noteIfShortest(renumbered[step]);
      }
    }
  }

  /** Keeps every old step under its number, unmeasured. */
  void extend(OriginFlow old, int source, int @Nullable [] treeArc) {
    start(old, source, treeArc);
    size = old.stepArc.length;
    System.arraycopy(old.stepArc, 0, arc, 0, size);
    System.arraycopy(old.stepParent, 0, parent, 0, size);
    for (int step = OriginFlow.FIRST_REAL_STEP; step < size; step++) {
      noteIfShortest(step);
    }
  }

  private void start(OriginFlow old, int source, int @Nullable [] treeArc) {
    this.treeArc = treeArc == null ? noTree : treeArc;
    onTree = treeArc != null;
    chained = false;
    reserve(old.stepArc.length + graph.nodeCount);
    Arrays.fill(shortestStep, ABSENT);
    shortestStep[source] = OriginFlow.ROOT;
    size = 0;
  }

  private void noteIfShortest(int step) {
    int via = arc[step];
    if (treeArc[graph.head[via]] == via && shortestStep[graph.tail(via)] == parent[step]) {
      shortestStep[graph.head[via]] = step;
    }
  }

  private void markUsedSteps(OriginFlow old) {
    Arrays.fill(renumbered, 0, old.stepArc.length, ABSENT);
    for (int path = 0; path < old.pathEnd.length; path++) {
      if (old.pathFlow[path] > 0) {
        renumbered[old.pathEnd[path]] = 0;
      }
    }
    // ABSENT has all bits set, so a parent stays absent only if all its children are.
    for (int step = old.stepArc.length - 1; step > OriginFlow.ROOT; step--) {
      renumbered[old.stepParent[step]] &= renumbered[step];
    }
  }

  /** Returns the step that spells the oracle's path for a demand, adding what is missing. */
  int stepOf(PathOracle oracle, Origin origin, int i) {
    return onTree ? shortestTo(origin.targets[i]) : spell(oracle.arcs(origin, i));
  }

  private int spell(int[] arcs) {
    reserve(size + arcs.length);
    if (!chained) {
      Arrays.fill(firstChild, 0, size, ABSENT);
      for (int step = OriginFlow.FIRST_REAL_STEP; step < size; step++) {
        chain(step);
      }
      chained = true;
    }
    int step = OriginFlow.ROOT;
    for (int via : arcs) {
      int child = firstChild[step];
      while (child != ABSENT && arc[child] != via) {
        child = nextSibling[child];
      }
      step = child == ABSENT ? chain(append(via, step, 0)) : child;
    }
    return step;
  }

  private int chain(int step) {
    firstChild[step] = ABSENT;
    nextSibling[step] = firstChild[parent[step]];
    firstChild[parent[step]] = step;
    return step;
  }

  private int shortestTo(int target) {
    int node = target;
    while (shortestStep[node] == ABSENT) {
      missing.add(node);
      node = graph.tail(treeArc[node]);
    }
    int step = shortestStep[node];
    while (missing.size() > 0) {
      node = missing.removeLast();
      step = append(treeArc[node], step, 0);
      shortestStep[node] = step;
    }
    return step;
  }

  OriginFlow build(PathList paths) {
    return new OriginFlow(
        Arrays.copyOf(arc, size),
        Arrays.copyOf(parent, size),
        paths.firstPath,
        Arrays.copyOf(paths.end, paths.size),
        Arrays.copyOf(paths.flow, paths.size));
  }

  private int append(int via, int before, double total) {
    arc[size] = via;
    parent[size] = before;
    length[size] = total;
    return size++;
  }

  private void reserve(int steps) {
    if (arc.length < steps) {
      arc = Arrays.copyOf(arc, 2 * steps);
      parent = Arrays.copyOf(parent, 2 * steps);
      length = Arrays.copyOf(length, 2 * steps);
      renumbered = Arrays.copyOf(renumbered, 2 * steps);
      firstChild = Arrays.copyOf(firstChild, 2 * steps);
      nextSibling = Arrays.copyOf(nextSibling, 2 * steps);
    }
  }
}
