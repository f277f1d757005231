package io.flowpack.internal.check;

import com.google.common.base.Suppliers;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The verifier's own Dijkstra. Its distances are never above the true ones, which is the side on
 * which every bound is safe.
 *
 * @param <T> the kind of number
 */
final class Distances<T extends Comparable<T>> {
  /** A way out of a node. */
  record Arc<T>(int link, int head, T length) {}

  private record Reached<T>(int node, T distance) {}

  private final Problem problem;
  private final Network network;
  private final Supplier<StatedRisks> risks;
  private final Arithmetic<T> numbers;
  final List<List<Arc<T>>> arcsFrom;

  Distances(Problem problem, Arithmetic<T> numbers, IntPredicate open, IntFunction<T> linkLength) {
    this.problem = problem;
    network = problem.network();
    risks = Suppliers.memoize(() -> new StatedRisks(problem));
    this.numbers = numbers;
    arcsFrom = Stream.<List<Arc<T>>>generate(ArrayList::new).limit(network.nodes().size()).toList();
    for (int e = 0; e < network.links().size(); e++) {
      if (open.test(e)) {
        Link link = network.links().get(e);
        T length = linkLength.apply(e);
        arcsFrom.get(link.source()).add(new Arc<>(e, link.target(), length));
        if (link.shared()) {
          arcsFrom.get(link.target()).add(new Arc<>(e, link.source(), length));
        }
      }
    }
  }

  /** Returns the problem's demands by source, as lists of indices. */
  static List<List<Integer>> bySource(Problem problem) {
    return bySource(problem, IntStream.range(0, problem.demands().size()));
  }

  private static List<List<Integer>> bySource(Problem problem, IntStream demands) {
    return List.copyOf(
        demands
            .boxed()
            .collect(Collectors.groupingBy(k -> problem.demands().get(k).source()))
            .values());
  }

  /** Returns those of these demands that have no allowed path over the open links. */
  static BitSet withoutPath(Problem problem, IntPredicate open, IntStream demands) {
    Distances<Double> hops = new Distances<>(problem, Arithmetic.ROUNDED_DOWN, open, e -> 0.0);
    BitSet pathless = new BitSet();
    for (List<Integer> own : bySource(problem, demands)) {
      List<Optional<Double>> found = hops.of(own);
      IntStream.range(0, own.size())
          .filter(i -> found.get(i).isEmpty())
          .forEach(i -> pathless.set(own.get(i)));
    }
    return pathless;
  }

  /**
   * Returns the distance of each of these demands, which share a source, over its allowed paths;
   * nothing if it has none.
   */
  List<Optional<T>> of(List<Integer> demands) {
    if (demands.stream().anyMatch(k -> problem.traits(k).limitsPaths())) {
      return new LimitedDistances<>(problem, numbers, arcsFrom).of(demands);
    }
    int source = problem.demands().get(demands.get(0)).source();
    if (problem.protection().isPresent()) {
      return demands.stream()
          .map(new PairDistances<>(risks.get(), source, numbers, arcsFrom)::of)
          .toList();
    }
    List<@Nullable T> distance = from(source);
    return demands.stream()
        .map(k -> Optional.<T>ofNullable(distance.get(problem.demands().get(k).target())))
        .toList();
  }

  private List<@Nullable T> from(int source) {
    List<@Nullable T> best = new ArrayList<>(Collections.nCopies(arcsFrom.size(), null));
    boolean[] settled = new boolean[arcsFrom.size()];
    Queue<Reached<T>> queue = new PriorityQueue<>(Comparator.comparing(Reached::distance));
    queue.add(new Reached<>(source, numbers.of(0)));
    best.set(source, numbers.of(0));
    while (!queue.isEmpty()) {
      Reached<T> at = queue.remove();
      if (!settled[at.node()]
          && (at.node() == source || network.nodes().get(at.node()).transit())) {
        settled[at.node()] = true;
        for (Arc<T> arc : arcsFrom.get(at.node())) {
          T through = numbers.plus(at.distance(), arc.length());
          T known = best.get(arc.head());
          if (known == null || through.compareTo(known) < 0) {
            best.set(arc.head(), through);
            queue.add(new Reached<>(arc.head(), through));
          }
        }
      }
    }
    return best;
  }
}
