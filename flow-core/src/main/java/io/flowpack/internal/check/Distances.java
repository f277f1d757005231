package io.flowpack.internal.check;

import static java.util.Objects.requireNonNullElseGet;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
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
  private final Supplier<Distances<Double>> hops;
  private final Arithmetic<T> numbers;
  private final IntPredicate open;
  private final IntFunction<T> length;
  private final StatedResources resources;

  /** By class, the ways out of each node. Each is as long as its link and all that it uses. */
  private final Map<String, List<List<Arc<T>>>> arcsByClass = new ConcurrentHashMap<>();

  /**
   * Lists with no distance for any node. They are used again, as a search may see little of the
   * network.
   */
  private final Queue<List<@Nullable T>> blanks = new ConcurrentLinkedQueue<>();

  Distances(Problem problem, Arithmetic<T> numbers, IntPredicate open, IntFunction<T> length) {
    this.problem = problem;
    this.numbers = numbers;
    this.open = open;
    this.length = length;
    network = problem.network();
    risks = Suppliers.memoize(() -> new StatedRisks(problem));
    hops = Suppliers.memoize(() -> hops(problem));
    resources = new StatedResources(network);
  }

  /** Returns those under which every link has the length 1. */
  static Distances<Double> hops(Problem problem) {
    return new Distances<>(
        problem,
        Arithmetic.ROUNDED_DOWN,
        e -> true,
        e -> problem.network().resource(e).isPresent() ? 0.0 : 1.0);
  }

  List<List<Arc<T>>> arcsFrom(String trafficClass) {
    return arcsByClass.computeIfAbsent(trafficClass, this::findArcs);
  }

  private List<List<Arc<T>>> findArcs(String trafficClass) {
    List<List<Arc<T>>> arcsFrom =
        Stream.<List<Arc<T>>>generate(ArrayList::new).limit(network.nodes().size()).toList();
    for (int e = 0; e < network.links().size(); e++) {
      if (open.test(e) && resources.mayUse(trafficClass, e)) {
        Link link = network.links().get(e);
        for (Link way : link.shared() ? List.of(link, link.reversed()) : List.of(link)) {
          Optional<T> total = plus(length.apply(e), resources.onHop(trafficClass, e, way.target()));
          if (total.isPresent()) {
            arcsFrom.get(way.source()).add(new Arc<>(e, way.target(), total.get()));
          }
        }
      }
    }
    return arcsFrom;
  }

  /** Adds the lengths of some resources; nothing if one is closed. */
  private Optional<T> plus(T base, List<Integer> used) {
    T total = base;
    for (int resource : used) {
      if (!open.test(resource)) {
        return Optional.empty();
      }
      total = numbers.plus(total, length.apply(resource));
    }
    return Optional.of(total);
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
    if (network.isPlain()) {
      return overLinks(problem, demands, arcsFrom(""));
    }
    Map<Integer, T> least = new HashMap<>();
    Multimaps.index(demands, k -> problem.traits(k).trafficClass())
        .asMap()
        .forEach(
            (trafficClass, alike) -> {
              for (StatedResources.Place start :
                  resources.starts(problem.demands().get(demands.get(0)))) {
                offerFrom(
                    start,
                    List.copyOf(alike),
                    arcsFrom(trafficClass),
                    (k, distance) -> least.merge(k, distance, Comparators::min));
              }
            });
    return demands.stream().map(k -> Optional.<T>ofNullable(least.get(k))).toList();
  }

  /** Offers each demand its distance from one start to each of its ends. */
  private void offerFrom(
      StatedResources.Place start,
      List<Integer> demands,
      List<List<Arc<T>>> arcsFrom,
      BiConsumer<Integer, T> offer) {
    record Leg(int demand, StatedResources.Place end) {}
    List<Leg> legs =
        demands.stream()
            .flatMap(
                k -> resources.ends(problem.demands().get(k)).stream().map(end -> new Leg(k, end)))
            .toList();
    List<Leg> away = legs.stream().filter(leg -> leg.end().node() != start.node()).toList();
    // Backups do not go with endpoints, so their demands are their own legs.
    Iterator<Optional<T>> found =
        (away.isEmpty()
                ? List.<Optional<T>>of()
                : problem.protection().isPresent()
                    ? overLinks(problem, demands, arcsFrom)
                    : overLinks(
                        Problem.of(
                                network,
                                Lists.transform(
                                    away, leg -> new Demand(start.node(), leg.end().node(), 1)),
                                Objective.CONGESTION)
                            .withTraits(Lists.transform(away, leg -> problem.traits(leg.demand()))),
                        ContiguousSet.closedOpen(0, away.size()).asList(),
                        arcsFrom))
            .iterator();
    for (Leg leg : legs) {
      List<Integer> atEnds = new ArrayList<>(resources.atStart(start));
      leg.end().member().ifPresent(atEnds::add);
      if (problem.traits(leg.demand()).backup().isPresent()) {
        atEnds.addAll(resources.atStart(start));
      }
      (leg.end().node() == start.node() ? Optional.of(numbers.of(0)) : found.next())
          .flatMap(between -> plus(between, atEnds))
          .ifPresent(distance -> offer.accept(leg.demand(), distance));
    }
  }

  private List<Optional<T>> overLinks(
      Problem between, List<Integer> demands, List<List<Arc<T>>> arcsFrom) {
    if (demands.stream().anyMatch(k -> between.traits(k).limitsPaths())) {
      return new LimitedDistances<>(between, numbers, arcsFrom).of(demands);
    }
    int source = between.demands().get(demands.get(0)).source();
    if (between.protection().isPresent()) {
      return demands.stream()
          .map(new PairDistances<>(risks.get(), hops, source, numbers, arcsFrom)::of)
          .toList();
    }
    BitSet targets = new BitSet();
    demands.forEach(k -> targets.set(between.demands().get(k).target()));
    List<@Nullable T> distance =
        requireNonNullElseGet(
            blanks.poll(), () -> new ArrayList<>(Collections.nCopies(arcsFrom.size(), null)));
    List<Integer> reached = search(source, targets, arcsFrom, distance);
    List<Optional<T>> found =
        demands.stream()
            .map(k -> Optional.<T>ofNullable(distance.get(between.demands().get(k).target())))
            .toList();
    reached.forEach(node -> distance.set(node, null));
    blanks.add(distance);
    return found;
  }

  /**
   * Ends at the last of the targets, which it clears. Returns the nodes that it has given a
   * distance.
   */
  private List<Integer> search(
      int source, BitSet targets, List<List<Arc<T>>> arcsFrom, List<@Nullable T> best) {
    List<Integer> reached = new ArrayList<>(List.of(source));
    BitSet settled = new BitSet();
    Queue<Reached<T>> queue = new PriorityQueue<>(Comparator.comparing(Reached::distance));
    queue.add(new Reached<>(source, numbers.of(0)));
    best.set(source, numbers.of(0));
    for (int left = targets.cardinality(); left > 0 && !queue.isEmpty(); ) {
      Reached<T> at = queue.remove();
      if (targets.get(at.node())) {
        targets.flip(at.node());
        left--;
      }
      if (!settled.get(at.node())
          && (at.node() == source || network.nodes().get(at.node()).transit())) {
        settled.set(at.node());
        for (Arc<T> arc : arcsFrom.get(at.node())) {
          T through = numbers.plus(at.distance(), arc.length());
          T known = best.get(arc.head());
          if ((known == null || through.compareTo(known) < 0)
              && (targets.get(arc.head()) || !arcsFrom.get(arc.head()).isEmpty())) {
            if (known == null) {
              reached.add(arc.head());
            }
            best.set(arc.head(), through);
            queue.add(new Reached<>(arc.head(), through));
          }
        }
      }
    }
    return reached;
  }
}
