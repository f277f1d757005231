package io.flowpack.internal.tuned.paths;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.oracle.FrozenLengths;
import io.flowpack.internal.oracle.PathOracle;

/** Offers each demand of an origin its shortest path, where that beats all the paths it has. */
final class Pricer {
  private final ArcGraph graph;
  private final PathOracle oracle;
  private final TrieBuilder trie;
  private final PathList paths = new PathList();

  /** After pricing: Σ flow × how much longer its path is than the shortest. */
  double imbalance;

  /** A demand that has this many paths is offered no more. */
  int mostPaths = Integer.MAX_VALUE;

  Pricer(ArcGraph graph, PathOracle oracle, TrieBuilder trie) {
    this.graph = graph;
    this.oracle = oracle;
    this.trie = trie;
  }

  /**
   * Returns the old flow, less its empty paths and with new offers; and writes each demand's
   * distance.
   *
   * @param leastSaving the least that an offer must save, in length × the demand's amount
   */
  OriginFlow price(
      Origin origin,
      OriginFlow old,
      FrozenLengths lengths,
      double leastSaving,
      double[] distances) {
    oracle.search(origin, lengths, distances);
    trie.compact(old, origin.node, lengths.byLink);
    paths.start(origin.size());
    double bypassLength = lengths.byLink[graph.linkCount];
    double excess = 0;
    for (int i = 0; i < origin.size(); i++) {
      double shortest = distances[i] < bypassLength ? distances[i] : bypassLength;
      double shortestKept = POSITIVE_INFINITY;
      double amount = 0;
      for (int path = old.firstPath[i]; path < old.firstPath[i + 1]; path++) {
        if (old.pathFlow[path] > 0) {
          int end = trie.renumbered[old.pathEnd[path]];
          shortestKept = trie.length[end] < shortestKept ? trie.length[end] : shortestKept;
          excess += old.pathFlow[path] * (trie.length[end] - shortest);
          amount += old.pathFlow[path];
          paths.add(end, old.pathFlow[path]);
        }
      }
      if (amount > 0
          && (shortestKept - shortest) * amount > leastSaving
          && mayOffer(i, distances[i] >= bypassLength)) {
        paths.merge(
            distances[i] < bypassLength ? trie.stepOf(oracle, origin, i) : OriginFlow.BYPASS, 0);
      }
      paths.endDemand();
    }
    imbalance = excess;
    return trie.build(paths);
  }

  private boolean mayOffer(int i, boolean bypass) {
    int real = 0;
    for (int path = paths.firstPath[i];
        mostPaths < Integer.MAX_VALUE && path < paths.size;
        path++) {
      real += paths.end[path] == OriginFlow.BYPASS ? 0 : 1;
    }
    return bypass || real < mostPaths;
  }
}
