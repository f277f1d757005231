package io.flowpack.internal.tuned;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;

/** Offers each demand of an origin its shortest path, where that beats all the paths it has. */
final class Pricer {
  private final ArcGraph graph;
  private final Dijkstra dijkstra;
  private final TrieBuilder trie;
  private final IntList pathEnd = new IntList();
  private final DoubleList pathFlow = new DoubleList();

  /**
   * Lengths that stand still while all origins are priced.
   *
   * @param leastSaving the least that an offer must save, in length × the demand's amount
   */
  static final class Frozen {
    final double[] byLink;
    final double[] bySlot;
    final double leastSaving;

    Frozen(ArcGraph graph, double[] byLink, double leastSaving) {
      this.byLink = byLink;
      this.bySlot = graph.bySlot(byLink);
      this.leastSaving = leastSaving;
    }
  }

  /** After pricing: Σ flow × how much longer its path is than the shortest. */
  double imbalance;

  Pricer(ArcGraph graph) {
    this.graph = graph;
    dijkstra = new Dijkstra(graph);
    trie = new TrieBuilder(graph);
  }

  /**
   * Returns the old flow with its offers, and writes each demand's distance. Flow that has no open
   * path yet, or no longer, goes on the shortest one; a demand that has none is left empty.
   */
  OriginFlow price(
      Origin origin, double[] amounts, OriginFlow old, Frozen lengths, double[] distances) {
    measure(origin, lengths.bySlot, distances);
    trie.start(old, origin.node, dijkstra.treeArc, lengths.byLink);
    pathEnd.clear();
    pathFlow.clear();
    double bypassLength = lengths.byLink[graph.linkCount];
    double excess = 0;
    int[] firstPath = new int[origin.size() + 1];
    for (int i = 0; i < origin.size(); i++) {

      double shortest = distances[i] < bypassLength ? distances[i] : bypassLength;
      double shortestKept = POSITIVE_INFINITY;
      double stranded = old.hasPath(i) ? 0 : amounts[i];
      for (int path = old.firstPath[i]; path < old.firstPath[i + 1]; path++) {
        if (old.pathFlow[path] > 0) {
          int end = trie.renumbered[old.pathEnd[path]];
          if (trie.length[end] == POSITIVE_INFINITY) {
            stranded += old.pathFlow[path];
          } else {
            shortestKept = trie.length[end] < shortestKept ? trie.length[end] : shortestKept;
            excess += old.pathFlow[path] * (trie.length[end] - shortest);
            pathEnd.add(end);
            pathFlow.add(old.pathFlow[path]);
          }
        }
      }
      if (shortest < POSITIVE_INFINITY
          && (stranded > 0 || (shortestKept - shortest) * amounts[i] > lengths.leastSaving)) {
        int end =
            distances[i] < bypassLength ? trie.shortestTo(origin.targets[i]) : OriginFlow.BYPASS;
        offer(firstPath[i], end, stranded);
      }
      firstPath[i + 1] = pathEnd.size();
    }
    imbalance = excess;
    return trie.build(firstPath, pathEnd.toArray(), pathFlow.toArray());
  }

  /** Writes each demand's distance. */
  void measure(Origin origin, double[] slotLength, double[] distances) {
    dijkstra.search(origin.node, origin.targets, slotLength);
    for (int i = 0; i < distances.length; i++) {
      distances[i] = dijkstra.distance[origin.targets[i]];
    }
  }

  private void offer(int firstPath, int end, double flow) {
    for (int path = firstPath; path < pathEnd.size(); path++) {
      if (pathEnd.get(path) == end) {
        pathFlow.set(path, pathFlow.get(path) + flow);
        return;
      }
    }
    pathEnd.add(end);
    pathFlow.add(flow);
  }
}
