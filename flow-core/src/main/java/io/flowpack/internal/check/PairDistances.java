package io.flowpack.internal.check;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import io.flowpack.internal.check.StatedRisks.Kind;
import io.flowpack.internal.check.StatedRisks.Risk;
import io.flowpack.model.Demand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The verifier's own search for shortest pairs from one source. Where there are groups, it takes
 * one demand at a time: a shortest path, and then a second one that may undo parts of the first.
 * Its distances are never above the true ones.
 *
 * @param <T> the kind of number
 */
final class PairDistances<T extends Comparable<T>> {
  /**
   * The second path from a vertex on to the target.
   *
   * @param repeats how many edges of the first path it takes again
   * @param edge its first edge, which it takes backward if that is one of the first path's that it
   *     does not repeat
   */
  private record Step<T>(
      int vertex,
      int repeats,
      T length,
      SourceGraph.@Nullable Edge<T> edge,
      @Nullable Step<T> next) {}

  private final SourceGraph<T> graph;
  private final Arithmetic<T> numbers;
  private final StatedRisks risks;
  private final SourceGraph<T>.Tree tree;
  private final PairCheck check;

  private final Supplier<List<T>> reduced;
  private final Supplier<SecondPaths<T>> seconds;

  private final Comparator<Step<T>> order =
      Comparator.<Step<T>>comparingInt(Step::repeats).thenComparing(Step::length);

  PairDistances(
      StatedRisks risks,
      Supplier<Distances<Double>> hops,
      int source,
      Arithmetic<T> numbers,
      List<List<Distances.Arc<T>>> arcsFrom) {
    this.numbers = numbers;
    this.risks = risks;
    check = new PairCheck(risks, hops);
    graph = new SourceGraph<>(risks, source, numbers, arcsFrom);
    tree = graph.avoiding(Set.of());
    reduced = Suppliers.memoize(() -> graph.edges.stream().map(tree::reducedLength).toList());
    seconds = Suppliers.memoize(() -> new SecondPaths<>(graph, risks.protection.partial()));
  }

  /**
   * Returns the length of a demand's shortest allowed pair, or of its path if it has no backup;
   * nothing if it has none.
   */
  Optional<T> of(int k) {
    Demand demand = risks.problem.demands().get(k);
    Optional<T> single = tree.distance(demand.target());
    if (single.isEmpty() || risks.problem.traits(k).backup().isEmpty()) {
      return single;
    }
    T twice = numbers.times(single.get(), 2);
    if (!risks.hasGroups) {
      return seconds
          .get()
          .to(demand.target())
          .filter(second -> check.areExcused(demand, second.unavoidable()))
          .map(second -> numbers.plus(twice, second.length()));
    }
    List<SourceGraph.Edge<T>> first = tree.path(demand.target());
    return secondPath(first, demand)
        .flatMap(second -> allowed(demand, numbers.plus(twice, second.length), first, second));
  }

  /**
   * Searches from the target backward, as the tree's edges lead from the source to everywhere for
   * nothing.
   */
  private Optional<Step<T>> secondPath(List<SourceGraph.Edge<T>> first, Demand demand) {
    Map<Integer, SourceGraph.Edge<T>> firstByTail = Maps.uniqueIndex(first, SourceGraph.Edge::tail);
    // The edge of a group that both paths must cross anyway may be taken again for nothing.
    BitSet usedUp = new BitSet();
    first.stream()
        .filter(edge -> !check.isExcusedGroup(demand, edge.risk()))
        .forEach(edge -> usedUp.set(edge.id()));
    BitSet settled = new BitSet();
    List<@Nullable Step<T>> best = new ArrayList<>(Collections.nCopies(graph.into.size(), null));
    Queue<Step<T>> queue = new PriorityQueue<>(order);
    Consumer<Step<T>> offer =
        step -> {
          Step<T> known = best.get(step.vertex);
          if (known == null || order.compare(step, known) < 0) {
            best.set(step.vertex, step);
            queue.add(step);
          }
        };
    offer.accept(new Step<>(demand.target(), 0, numbers.of(0), null, null));
    while (!queue.isEmpty() && queue.element().vertex != graph.start) {
      Step<T> at = queue.remove();
      if (!settled.get(at.vertex)) {
        settled.set(at.vertex);
        SourceGraph.Edge<T> onward = firstByTail.get(at.vertex);
        if (onward != null) {
          offer.accept(new Step<>(onward.head(), at.repeats, at.length, onward, at));
        }
        for (SourceGraph.Edge<T> edge : graph.into.get(at.vertex)) {
          boolean repeats = usedUp.get(edge.id());
          if (!settled.get(edge.tail()) && (!repeats || risks.protection.partial())) {
            offer.accept(
                new Step<>(
                    edge.tail(),
                    at.repeats + (repeats ? 1 : 0),
                    numbers.plus(at.length, reduced.get().get(edge.id())),
                    edge,
                    at));
          }
        }
      }
    }
    return Optional.ofNullable(queue.peek());
  }

  /** Takes the shortest of the pairs that repeat as few edges as the open links allow. */
  private Optional<T> allowed(
      Demand demand, T length, List<SourceGraph.Edge<T>> first, Step<T> second) {

    List<SourceGraph.Edge<T>> both = new ArrayList<>(first);
    Set<Risk> repeated = new HashSet<>();
    for (Step<T> step = second; step.edge != null && step.next != null; step = step.next) {
      if (step.edge.tail() != step.vertex) {
        both.remove(step.edge);
      } else {
        both.add(step.edge);
      }
      if (step.repeats > step.next.repeats && step.edge.risk().kind() != Kind.GROUP) {
        repeated.add(step.edge.risk());
      }
    }
    if (!check.areExcused(demand, repeated)) {
      return Optional.empty();
    }

    PairEdges<T> pair = new PairEdges<>(graph, both);
    Set<Risk> shared =
        risks.shared(demand, pair.takePath(demand.target()), pair.takePath(demand.target()));
    if (check.areExcused(demand, shared)) {
      return Optional.of(length);
    }
    int groups = check.allowedGroups(demand);
    long excused = shared.stream().filter(risk -> check.isExcusedGroup(demand, risk)).count();
    // A pair that may share a group of its choice may repeat that group's edge, and so be shorter.
    T floor = groups > excused ? numbers.of(0) : length;
    return new GroupDistances<>(graph, demand, floor).shortest(repeated, groups);
  }
}
