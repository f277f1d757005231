package io.flowpack.internal.check;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.flowpack.internal.check.SourceGraph.Edge;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The edges of two paths, from which the paths are taken one after the other. Where they meet, each
 * keeps to the group by which it came, so that they share none for no reason.
 *
 * @param <T> the kind of number
 */
final class PairEdges<T extends Comparable<T>> {
  private final SourceGraph<T> graph;
  private final ListMultimap<Integer, Edge<T>> byTail = ArrayListMultimap.create();
  private final ListMultimap<Integer, Edge<T>> byHead = ArrayListMultimap.create();

  PairEdges(SourceGraph<T> graph, List<Edge<T>> edges) {
    this.graph = graph;
    for (Edge<T> edge : edges) {
      byTail.put(edge.tail(), edge);
      byHead.put(edge.head(), edge);
    }
  }

  /** Returns the links of one path, and removes its edges. */
  List<Integer> takePath(int target) {
    List<Edge<T>> path = new ArrayList<>();
    for (int vertex = graph.start; vertex != target; ) {
      List<Edge<T>> own = path.subList(Math.max(0, path.size() - 1), path.size());
      List<Edge<T>> others = byHead.get(vertex);
      Edge<T> next =
          Collections.max(
              byTail.get(vertex),
              Comparator.<Edge<T>, Boolean>comparing(edge -> sharesAGroup(edge, own))
                  .thenComparing(edge -> !sharesAGroup(edge, others)));
      byTail.remove(vertex, next);
      byHead.remove(next.head(), next);
      path.add(next);
      vertex = next.head();
    }
    return graph.links(path);
  }

  private boolean sharesAGroup(Edge<T> edge, List<Edge<T>> some) {
    return some.stream()
        .anyMatch(other -> !Collections.disjoint(graph.groupsOf(edge), graph.groupsOf(other)));
  }
}
