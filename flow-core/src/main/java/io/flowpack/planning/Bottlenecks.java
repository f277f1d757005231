package io.flowpack.planning;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.flowpack.internal.bottlenecks.CutFinder;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** What limits a solution, read off its dual lengths. */
public final class Bottlenecks {
  /** Every link has some length; one that carries less of the bound than this is noise. */
  private static final double LEAST_SHARE_OF_LARGEST = 0.01;

  /** How far from full a link may be and still bind; a wider gap blurs that, up to the most. */
  private static final double LEAST_BLUR = 0.01;

  private static final double MOST_BLUR = 0.1;

  private final Solution solution;
  private final ImmutableList<Bottleneck> ranked;

  private Bottlenecks(Solution solution) {
    this.solution = solution;
    List<Link> links = solution.problem().network().links();
    double[] volume =
        IntStream.range(0, links.size())
            .mapToDouble(
                e ->
                    solution.lengths().get(e) > 0
                        ? solution.lengths().get(e) * links.get(e).capacity()
                        : 0)
            .toArray();
    double least = LEAST_SHARE_OF_LARGEST * Arrays.stream(volume).max().orElse(0);
    int[] binding =
        IntStream.range(0, links.size())
            .filter(e -> volume[e] > least && isFull(solution, e))
            .toArray();
    double total = Arrays.stream(binding).mapToDouble(e -> volume[e]).sum();
    double pricePerLength =
        switch (solution.problem().objective()) {
          case CONCURRENT, CONGESTION -> solution.value() / total;
          case MAX_FLOW, MIN_COST, UPGRADE -> 1;
        };
    ranked =
        Arrays.stream(binding)
            .mapToObj(
                e ->
                    new Bottleneck(
                        e, pricePerLength * solution.lengths().get(e), volume[e] / total))
            .sorted(Comparator.comparingDouble(Bottleneck::price).reversed())
            .collect(toImmutableList());
  }

  private static boolean isFull(Solution solution, int link) {
    double full = solution.problem().objective() == Objective.CONGESTION ? solution.bound() : 1;
    return !solution.status().hasRouting()
        || solution.utilization(link)
            >= full * (1 - Math.min(MOST_BLUR, LEAST_BLUR + 2 * solution.gap()));
  }

  /** Finds the bottlenecks of a solution; for an infeasible one, the links that are too small. */
  public static Bottlenecks of(Solution solution) {
    return new Bottlenecks(solution);
  }

  /** Returns the links that bind, highest price first. */
  public ImmutableList<Bottleneck> ranked() {
    return ranked;
  }

  /** Returns, for each of these links, the flow of each demand across it, by demand index. */
  public ImmutableMap<Integer, ImmutableMap<Integer, Double>> crossingFlows(
      Collection<Integer> links) {
    Map<Integer, Map<Integer, Double>> flows = new LinkedHashMap<>();
    links.forEach(link -> flows.put(link, new LinkedHashMap<>()));
    BitSet wanted = new BitSet();
    links.forEach(wanted::set);
    for (int k = 0; k < solution.problem().demands().size() && !links.isEmpty(); k++) {
      for (PathFlow path : solution.paths(k)) {
        for (int hop = 0; hop < path.links().length(); hop++) {
          if (wanted.get(path.links().get(hop))) {
            requireNonNull(flows.get(path.links().get(hop))).merge(k, path.flow(), Double::sum);
          }
        }
      }
    }
    return ImmutableMap.copyOf(Maps.transformValues(flows, ImmutableMap::copyOf));
  }

  /** Returns a cut of bottlenecks that explains the limit, if they form one. They need not. */
  public Optional<Cut> cut() {
    double needed =
        switch (solution.problem().objective()) {
          case CONCURRENT -> 1 / solution.bound();
          case CONGESTION -> solution.bound();
          case MAX_FLOW, MIN_COST, UPGRADE -> 1;
        };
    return new CutFinder(solution.problem())
        .tightest(ranked.stream().mapToInt(Bottleneck::link).toArray())
        .map(side -> new Cut(side.nodes(), side.links(), side.capacity(), side.demand()))
        .filter(cut -> cut.demand() >= 0.99 * needed * cut.capacity());
  }
}
