package io.flowpack.internal.tuned.paths;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.oracle.PathOracle;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Builds an origin's next trie: the old steps that still carry flow, then shortest paths. */
final class TrieBuilder {
  private static final int ABSENT = -1;

  private final ArcGraph graph;

  /** The step that spells a shortest path to each node, for the nodes that are listed. */
  private final int[] shortestStep;

  private final IntList listed = new IntList();
  private final IntPredicate isListed;
  private final IntList traced = new IntList();
  private int size;

  /** Each step's children as a chain, once some new path needs them. */
  private int[] firstChild = new int[0];

  private int[] nextSibling = new int[0];
  private boolean chained;

  int[] arc = new int[0];
  int[] parent = new int[0];
  double[] length = new double[0];

  /** The new number of each old step that was kept. */
  int[] renumbered = new int[0];

  TrieBuilder(ArcGraph graph) {
    this.graph = graph;
    shortestStep = new int[graph.nodeCount];
    Arrays.fill(shortestStep, ABSENT);
    isListed = node -> shortestStep[node] != ABSENT;
  }

  /** Copies and measures the steps in use. */
  void compact(OriginFlow old, int source, double[] linkLength) {
    start(old, source);
    markUsedSteps(old);
    renumbered[OriginFlow.ROOT] = append(Dijkstra.NO_ARC, OriginFlow.ROOT, 0);
    renumbered[OriginFlow.BYPASS] =
        append(2 * graph.linkCount, OriginFlow.ROOT, linkLength[graph.linkCount]);
    for (int step = OriginFlow.FIRST_REAL_STEP; step < old.stepArc.length; step++) {
      if (renumbered[step] != ABSENT) {
        int via = old.stepArc[step];
        int before = renumbered[old.stepParent[step]];
        renumbered[step] = append(via, before, length[before] + linkLength[ArcGraph.link(via)]);
      }
    }
  }

  /** Keeps every old step under its number, unmeasured. */
  void extend(OriginFlow old, int source) {
    start(old, source);
    size = old.stepArc.length;
    System.arraycopy(old.stepArc, 0, arc, 0, size);
    System.arraycopy(old.stepParent, 0, parent, 0, size);
  }

  private void start(OriginFlow old, int source) {
    chained = false;
    reserve(old.stepArc.length);
    while (listed.size() > 0) {
      shortestStep[listed.removeLast()] = ABSENT;
    }
    list(source, OriginFlow.ROOT);
    size = 0;
  }

  private void list(int node, int step) {
    listed.add(node);
    shortestStep[node] = step;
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

  /**
   * Returns the step that spells the oracle's path for a demand, adding what is missing. A node
   * keeps the first path that came to it, which cuts out any loop.
   */
  int stepOf(PathOracle oracle, Origin origin, int i) {
    if (isListed.test(origin.targets[i])) {
      return shortestStep[origin.targets[i]];
    }
    oracle.traceBack(origin, i, isListed, traced);
    if (!oracle.allowsAnyBeginning()) {
      int last = stepAlong(traced);
      traced.clear();
      return last;
    }
    reserve(size + traced.size());
    chainSteps();
    int step = shortestStep[graph.tail(traced.get(traced.size() - 1))];
    while (traced.size() > 0) {
      int via = traced.removeLast();
      int node = graph.head[via];
      if (isListed.test(node)) {
        step = shortestStep[node];
      } else {
        step = child(step, via);
        list(node, step);
      }
    }
    return step;
  }

  /** Returns the step that spells a whole path, given from its end backward. */
  int stepAlong(IntList arcs) {
    reserve(size + arcs.size());
    chainSteps();
    int step = OriginFlow.ROOT;
    for (int hop = arcs.size() - 1; hop >= 0; hop--) {
      step = child(step, arcs.get(hop));
    }
    return step;
  }

  private void chainSteps() {
    if (!chained) {
      firstChild[OriginFlow.ROOT] = ABSENT;
      for (int step = OriginFlow.FIRST_REAL_STEP; step < size; step++) {
        chain(step);
      }
      chained = true;
    }
  }

  private int child(int step, int via) {
    int child = firstChild[step];
    while (child != ABSENT && arc[child] != via) {
      child = nextSibling[child];
    }
    return child == ABSENT ? chain(append(via, step, 0)) : child;
  }

  private int chain(int step) {
    firstChild[step] = ABSENT;
    nextSibling[step] = firstChild[parent[step]];
    firstChild[parent[step]] = step;
    return step;
  }

  int size() {
    return size;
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
