package io.flowpack.internal.tuned.paths;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.oracle.FrozenLengths;
import io.flowpack.internal.oracle.PathOracle;

/**
 * Gives a path to flow that has none: all flow at a cold start, and after a failure the flow that
 * crossed it. It searches only as far as those demands' targets, and measures no other path.
 */
final class Rerouter {
  private final ArcGraph graph;
  private final PathOracle oracle;
  private final TrieBuilder trie;
  private final IntList stranded = new IntList();

  private final PathList paths = new PathList();

  Rerouter(ArcGraph graph, PathOracle oracle, TrieBuilder trie) {
    this.graph = graph;
    this.oracle = oracle;
    this.trie = trie;
  }

  /**
   * Returns the flow with nothing on a link of infinite length, and writes the distances of the
   * demands that it reroutes. A demand with no open path is left with none.
   */
  OriginFlow reroute(
      Origin origin, double[] amounts, OriginFlow old, FrozenLengths lengths, double[] distances) {

    boolean[] broken = brokenSteps(old, lengths.byLink);
    findStranded(amounts, old, broken);
    if (stranded.size() == 0) {
      return old;
    }
    oracle.search(origin, stranded.toArray(), lengths, distances);
    trie.extend(old, origin.node);
    paths.start(origin.size());
    int next = 0;
    for (int s = 0; s < stranded.size(); s++) {
      int i = stranded.get(s);
      paths.copy(old, next, i);
      double flow = old.hasPath(i) ? 0 : amounts[i];
      for (int path = old.firstPath[i]; path < old.firstPath[i + 1]; path++) {
        if (broken[old.pathEnd[path]]) {
          flow += old.pathFlow[path];
        } else if (old.pathFlow[path] > 0) {
          paths.add(old.pathEnd[path], old.pathFlow[path]);
        }
      }

      double bypassLength = lengths.byLink[graph.linkCount];
      if (Math.min(distances[i], bypassLength) < POSITIVE_INFINITY) {
        paths.merge(
            distances[i] < bypassLength ? trie.stepOf(oracle, origin, i) : OriginFlow.BYPASS, flow);
      }
      paths.endDemand();
      next = i + 1;
    }
    paths.copy(old, next, origin.size());
    return trie.build(paths);
  }

  private static boolean[] brokenSteps(OriginFlow flow, double[] length) {
    boolean[] broken = new boolean[flow.stepArc.length];
    for (int step = OriginFlow.FIRST_REAL_STEP; step < broken.length; step++) {
      broken[step] =
          broken[flow.stepParent[step]]
              || length[ArcGraph.link(flow.stepArc[step])] == POSITIVE_INFINITY;
    }
    return broken;
  }

  private void findStranded(double[] amounts, OriginFlow flow, boolean[] broken) {
    stranded.clear();

    for (int i = 0; i < amounts.length; i++) {
      boolean lacksPath = !flow.hasPath(i) && amounts[i] > 0;
      for (int path = flow.firstPath[i]; path < flow.firstPath[i + 1]; path++) {
        lacksPath |= broken[flow.pathEnd[path]] && flow.pathFlow[path] > 0;
      }
      if (lacksPath) {
        stranded.add(i);
      }
    }
  }
}
