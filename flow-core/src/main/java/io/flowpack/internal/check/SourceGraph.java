package io.flowpack.internal.check;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Comparators;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.flowpack.internal.check.StatedRisks.Kind;
import io.flowpack.internal.check.StatedRisks.Risk;
import io.flowpack.model.FailureKind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The edges that paths from one source may take. Where nodes are protected, each is an edge too,
 * from the vertex with its own number to a second one. Links of one group that leave a node do so
 * by one more edge, and likewise those that enter one: no path takes two of them, so two paths that
 * both take that edge share the group.
 *
 * @param <T> the kind of number
 */
final class SourceGraph<T extends Comparable<T>> {
  private static final int NO_LINK = -1;

  /** Over all the trees that are kept. */
  private static final int MOST_LABELS = 300_000;

  /**
   * Takes its place among all edges.
   *
   * @param risk its circuit, or else the node or the group that it stands for
   */
  record Edge<T>(int id, int tail, int head, int link, Risk risk, T length) {}

  /** Where the links of a group leave or enter a vertex. */
  private record Junction(int vertex, Risk group, boolean leaves) {}

  /** The shortest path to a vertex, by its last edge. */
  record Label<T>(int vertex, int hops, T distance, Optional<Edge<T>> last) {}

  final Arithmetic<T> numbers;
  final StatedRisks risks;
  final int start;
  final List<Edge<T>> edges = new ArrayList<>();
  final List<List<Edge<T>>> into = new ArrayList<>();
  private final List<List<Edge<T>>> outOf = new ArrayList<>();
  private final Cache<Set<Risk>, Tree> trees;

  /**
   * Shortest paths, searched as far as they are asked for. Their lengths are never above the true
   * ones.
   */
  final class Tree {
    private final BitSet closed;
    private final BitSet settled = new BitSet();
    private final Queue<Label<T>> queue =
        new PriorityQueue<>(Comparator.comparing(Label::distance));
    private final List<@Nullable Label<T>> labels =
        new ArrayList<>(Collections.nCopies(into.size(), null));

    private Tree(Set<Risk> avoided) {
      closed = risks.linksHitBy(avoided);
      offer(new Label<>(start, 0, numbers.of(0), Optional.empty()));
    }

    private void offer(Label<T> label) {
      Label<T> known = labels.get(label.vertex);
      if (known == null || label.distance.compareTo(known.distance) < 0) {
        labels.set(label.vertex, label);
        queue.add(label);
      }
    }

    private Optional<Label<T>> label(int vertex) {
      while (!settled.get(vertex) && !queue.isEmpty()) {
        Label<T> at = queue.remove();
        if (!settled.get(at.vertex)) {
          settled.set(at.vertex);
          for (Edge<T> edge : outOf.get(at.vertex)) {
            if (!settled.get(edge.head) && (edge.link == NO_LINK || !closed.get(edge.link))) {
              offer(
                  new Label<>(
                      edge.head,
                      at.hops + 1,
                      numbers.plus(at.distance, edge.length),
                      Optional.of(edge)));
            }
          }
        }
      }
      return Optional.ofNullable(labels.get(vertex));
    }

    Optional<T> distance(int vertex) {
      return label(vertex).map(Label::distance);
    }

    int hops(int vertex) {
      return label(vertex).map(Label::hops).orElse(0);
    }

    /**
     * Returns an edge's length less what it saves on these distances. Rounded down, so a tree edge
     * has none.
     */
    T reducedLength(Edge<T> edge) {
      T zero = numbers.of(0);
      T through = numbers.plus(distance(edge.tail).orElse(zero), edge.length);
      return Comparators.max(
          zero, numbers.plus(through, numbers.times(distance(edge.head).orElse(zero), -1)));
    }

    Optional<Edge<T>> lastEdge(int vertex) {
      return label(vertex).flatMap(Label::last);
    }

    /** Returns the edges of the path to a vertex, from its end backward. */
    List<Edge<T>> path(int vertex) {
      List<Edge<T>> path = new ArrayList<>();
      for (Optional<Edge<T>> edge = lastEdge(vertex);
          edge.isPresent();
          edge = lastEdge(edge.get().tail)) {
        path.add(edge.get());
      }
      return path;
    }
  }

  SourceGraph(
      StatedRisks risks, int source, Arithmetic<T> numbers, List<List<Distances.Arc<T>>> arcsFrom) {
    this.risks = risks;
    this.numbers = numbers;
    int nodes = arcsFrom.size();
    int second = risks.protection.against() == FailureKind.NODES ? nodes : 0;
    start = source + second;
    IntStream.range(0, nodes + second).forEach(vertex -> addVertex());
    List<Edge<T>> links = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      if (node == source || risks.problem.network().nodes().get(node).transit()) {
        if (second > 0) {
          add(node, node + second, NO_LINK, new Risk(Kind.NODE, node), numbers.of(0));
        }
        for (Distances.Arc<T> arc : arcsFrom.get(node)) {
          if (risks.exists(arc.link()) && arc.head() != node && arc.head() != source) {
            links.add(
                new Edge<>(
                    links.size(),
                    node + second,
                    arc.head(),
                    arc.link(),
                    risks.circuitOf(arc.link()),
                    arc.length()));
          }
        }
      }
    }
    if (risks.hasGroups) {
      addThroughJunctions(links);
    } else {
      links.forEach(edge -> add(edge.tail, edge.head, edge.link, edge.risk, edge.length));
    }
    trees =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(1 + MOST_LABELS / into.size())
            .build();
  }

  private void addThroughJunctions(List<Edge<T>> links) {
    Multiset<Junction> counts = HashMultiset.create();
    links.forEach(
        edge -> Stream.concat(junctions(edge, true), junctions(edge, false)).forEach(counts::add));
    Map<Junction, Integer> vertices = new HashMap<>();
    Function<Stream<Junction>, Optional<Integer>> busiest =
        some ->
            some.filter(junction -> counts.count(junction) > 1)
                .max(Comparator.comparingInt(counts::count))
                .map(junction -> vertices.computeIfAbsent(junction, this::addJunction));
    for (Edge<T> edge : links) {
      int tail = busiest.apply(junctions(edge, true)).orElse(edge.tail);
      int head = busiest.apply(junctions(edge, false)).orElse(edge.head);
      add(tail, head, edge.link, edge.risk, edge.length);
    }
  }

  private Stream<Junction> junctions(Edge<T> edge, boolean leaves) {
    return groupsOf(edge).stream()
        .map(group -> new Junction(leaves ? edge.tail : edge.head, group, leaves));
  }

  private int addJunction(Junction junction) {
    int vertex = addVertex();
    if (junction.leaves) {
      add(junction.vertex, vertex, NO_LINK, junction.group, numbers.of(0));
    } else {
      add(vertex, junction.vertex, NO_LINK, junction.group, numbers.of(0));
    }
    return vertex;
  }

  private int addVertex() {
    into.add(new ArrayList<>());
    outOf.add(new ArrayList<>());
    return into.size() - 1;
  }

  private void add(int tail, int head, int link, Risk risk, T length) {
    Edge<T> edge = new Edge<>(edges.size(), tail, head, link, risk, length);
    edges.add(edge);
    outOf.get(tail).add(edge);
    into.get(head).add(edge);
  }

  Tree avoiding(Set<Risk> avoided) {
    return trees.asMap().computeIfAbsent(avoided, Tree::new);
  }

  List<Risk> groupsOf(Edge<T> edge) {
    if (edge.link != NO_LINK) {
      return risks.groupsOf(edge.link);
    }
    return edge.risk.kind() == Kind.GROUP ? List.of(edge.risk) : List.of();
  }

  List<Integer> links(List<Edge<T>> path) {
    return path.stream().map(Edge::link).filter(link -> link != NO_LINK).toList();
  }
}
