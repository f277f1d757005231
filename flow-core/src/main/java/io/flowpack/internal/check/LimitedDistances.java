package io.flowpack.internal.check;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The verifier's own exact search under limits. It keeps every partial path that no shorter one
 * beats in both hops and latency.
 *
 * @param <T> the kind of number
 */
final class LimitedDistances<T extends Comparable<T>> {
  private static final int MOST_LABELS = 5_000_000;

  private record Label<T>(int node, T length, int hops, double latency) {}

  private final Problem problem;
  private final Network network;
  private final Arithmetic<T> numbers;
  private final List<List<Distances.Arc<T>>> arcsFrom;

  LimitedDistances(Problem problem, Arithmetic<T> numbers, List<List<Distances.Arc<T>>> arcsFrom) {
    this.problem = problem;
    this.numbers = numbers;
    this.arcsFrom = arcsFrom;
    network = problem.network();
  }

  static boolean isWithin(DemandTraits limits, int hops, double latency) {
    return hops <= limits.maxHops()
        && latency <= limits.maxLatency() * (1 + Link.CAPACITY_TOLERANCE);
  }

  /** Takes demands that share a source. */
  List<Optional<T>> of(List<Integer> demands) {
    Label<T> start =
        new Label<>(problem.demands().get(demands.get(0)).source(), numbers.of(0), 0, 0);
    List<List<Label<T>>> settled =
        search(
            start,
            demands.stream().filter(k -> problem.traits(k).allowedPaths().isEmpty()).toList());
    return demands.stream()
        .map(
            k -> {
              DemandTraits limits = problem.traits(k);
              Stream<Label<T>> arrivals =
                  limits.allowedPaths().isEmpty()
                      ? settled.get(problem.demands().get(k).target()).stream()
                      : limits.allowedPaths().stream()
                          .flatMap(path -> follow(start, path).stream());
              return arrivals
                  .filter(label -> isWithin(limits, label.hops(), label.latency()))
                  .map(Label::length)
                  .min(Comparator.naturalOrder());
            })
        .toList();
  }

  private Optional<Label<T>> follow(Label<T> start, ImmutableIntArray path) {
    Optional<Label<T>> at = Optional.of(start);
    for (int link : path.toArray()) {
      at =
          at.flatMap(
              label ->
                  waysOn(label).stream()
                      .filter(arc -> arc.link() == link)
                      .findFirst()
                      .map(arc -> extended(label, arc)));
    }
    return at;
  }

  private List<Distances.Arc<T>> waysOn(Label<T> label) {
    return label.hops() == 0 || network.nodes().get(label.node()).transit()
        ? arcsFrom.get(label.node())
        : List.of();
  }

  private Label<T> extended(Label<T> label, Distances.Arc<T> arc) {
    return new Label<>(
        arc.head(),
        numbers.plus(label.length(), arc.length()),
        label.hops() + 1,
        label.latency() + network.latency(arc.link()));
  }

  private List<List<Label<T>>> search(Label<T> start, List<Integer> demands) {
    boolean byHops =
        demands.stream().anyMatch(k -> problem.traits(k).maxHops() < Integer.MAX_VALUE);
    boolean byLatency =
        demands.stream().anyMatch(k -> Double.isFinite(problem.traits(k).maxLatency()));
    DemandTraits loosest =
        DemandTraits.NONE
            .withMaxHops(
                demands.stream().mapToInt(k -> problem.traits(k).maxHops()).max().orElse(1))
            .withMaxLatency(
                demands.stream().mapToDouble(k -> problem.traits(k).maxLatency()).max().orElse(0));
    ListMultimap<Integer, DemandTraits> waiting = ArrayListMultimap.create();
    demands.forEach(k -> waiting.put(problem.demands().get(k).target(), problem.traits(k)));
    List<List<Label<T>>> settled =
        Stream.<List<Label<T>>>generate(ArrayList::new).limit(arcsFrom.size()).toList();
    Predicate<Label<T>> isOfUse =
        label ->
            isWithin(loosest, label.hops(), label.latency())
                && Iterables.all(
                    Lists.reverse(settled.get(label.node())),
                    other ->
                        (byHops && other.hops() > label.hops())
                            || (byLatency && other.latency() > label.latency()));
    Queue<Label<T>> queue =
        new PriorityQueue<>(
            Comparator.<Label<T>, T>comparing(Label::length)
                .thenComparingDouble(Label::latency)
                .thenComparingInt(Label::hops));
    queue.add(start);
    for (int labels = 0; !queue.isEmpty() && !waiting.isEmpty(); labels++) {
      checkArgument(
          labels < MOST_LABELS,
          "the limits on paths leave more than %s partial paths to compare from one node, so the"
              + " bound cannot be checked",
          MOST_LABELS);
      Label<T> label = queue.remove();
      if (isOfUse.test(label)) {
        settled.get(label.node()).add(label);
        waiting
            .get(label.node())
            .removeIf(limits -> isWithin(limits, label.hops(), label.latency()));
        waysOn(label).stream().map(arc -> extended(label, arc)).filter(isOfUse).forEach(queue::add);
      }
    }
    return settled;
  }
}
