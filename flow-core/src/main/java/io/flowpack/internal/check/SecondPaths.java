package io.flowpack.internal.check;

import static java.util.Objects.requireNonNull;

import io.flowpack.internal.check.SourceGraph.Edge;
import io.flowpack.internal.check.StatedRisks.Risk;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a second, edge-disjoint path adds to twice the shortest one, for all vertices at once. It
 * rests on the recurrence of Suurballe and Tarjan (1984): that is the least, over the edges into a
 * vertex, of the edge's reduced length plus the same figure for any other vertex on the tree's path
 * between the edge's ends.
 *
 * @param <T> the kind of number
 */
final class SecondPaths<T extends Comparable<T>> {
  /**
   * The best second path to a vertex.
   *
   * @param repeats how many edges of the first path it must take again
   * @param repeated the last of those, if it leads into this vertex
   */
  record Second<T>(
      int vertex, int repeats, T length, @Nullable Risk repeated, @Nullable Second<T> before) {
    /** Returns the risks that both paths cross. No pair can avoid them. */
    Set<Risk> unavoidable() {
      Set<Risk> risks = new HashSet<>();
      for (Second<T> part = this; part != null && part.repeats > 0; part = part.before) {
        if (part.repeated != null) {
          risks.add(part.repeated);
        }
      }
      return risks;
    }
  }

  private final SourceGraph<T> graph;
  private final SourceGraph<T>.Tree tree;
  private final List<@Nullable Second<T>> settled;

  /** By vertex: the tree's edge into it, and the number of edges above it. */
  private final List<@Nullable Edge<T>> treeEdge = new ArrayList<>();

  private final int[] depth;

  /**
   * With {@code mayRepeat}, a vertex that has no second path gets one that repeats as few edges as
   * it can.
   */
  SecondPaths(SourceGraph<T> graph, boolean mayRepeat) {
    this.graph = graph;
    tree = graph.avoiding(Set.of());
    int vertices = graph.into.size();
    settled = new ArrayList<>(Collections.nCopies(vertices, null));
    depth = new int[vertices];
    for (int vertex = 0; vertex < vertices; vertex++) {
      treeEdge.add(tree.lastEdge(vertex).orElse(null));
      depth[vertex] = tree.hops(vertex);
    }
    search(waitingEdges(mayRepeat));
  }

  Optional<Second<T>> to(int vertex) {
    return Optional.ofNullable(settled.get(vertex));
  }

  /** Lists each edge under the vertices on the tree's path between its ends, but for its head. */
  private List<List<Edge<T>>> waitingEdges(boolean mayRepeat) {
    List<List<Edge<T>>> waiting =
        Stream.<List<Edge<T>>>generate(ArrayList::new).limit(depth.length).toList();
    for (Edge<T> edge : graph.edges) {
      if (tree.distance(edge.tail()).isPresent() && (mayRepeat || !isInTree(edge))) {
        int one = edge.tail();
        int other = edge.head();
        while (true) {
          int deeper = depth[one] >= depth[other] ? one : other;
          if (deeper != edge.head()) {
            waiting.get(deeper).add(edge);
          }
          if (one == other) {
            break;
          }
          int parent = requireNonNull(treeEdge.get(deeper)).tail();
          other = deeper == other ? parent : other;
          one = deeper == one ? parent : one;
        }
      }
    }
    return waiting;
  }

  private boolean isInTree(Edge<T> edge) {
    Edge<T> into = treeEdge.get(edge.head());
    return into != null && into.id() == edge.id();
  }

  private void search(List<List<Edge<T>>> waiting) {
    Queue<Second<T>> queue =
        new PriorityQueue<>(
            Comparator.<Second<T>>comparingInt(Second::repeats).thenComparing(Second::length));
    queue.add(new Second<>(graph.start, 0, graph.numbers.of(0), null, null));
    BitSet offered = new BitSet();
    while (!queue.isEmpty()) {
      Second<T> at = queue.remove();
      if (settled.get(at.vertex) == null) {
        settled.set(at.vertex, at);
        for (Edge<T> edge : waiting.get(at.vertex)) {
          if (!offered.get(edge.id()) && settled.get(edge.head()) == null) {
            offered.set(edge.id());
            queue.add(
                isInTree(edge)
                    ? new Second<>(edge.head(), at.repeats + 1, at.length, edge.risk(), at)
                    : new Second<>(
                        edge.head(),
                        at.repeats,
                        graph.numbers.plus(at.length, tree.reducedLength(edge)),
                        null,
                        at));
          }
        }
      }
    }
  }
}
