package io.flowpack.internal.check;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Resource;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The verifier's own split of the demands that have shares. Each has a part for every pair of
 * members that a path over the open links joins, or for every pair if there is no path at all.
 */
public final class StatedParts {
  private record Share(int end, double size) {}

  private record Part(int owner, int source, int target, double share) {}

  /** The problem itself if no demand has shares. */
  public final Problem problem;

  private final Problem whole;

  /** By part, its demand; none if no demand has shares. */
  private final int[] owner;

  public StatedParts(Problem whole, IntPredicate open) {
    this.whole = whole;
    List<Part> all = allParts();
    if (all.isEmpty()) {
      problem = whole;
      owner = new int[0];
      return;
    }
    BitSet pathless =
        Distances.withoutPath(problemOf(all, part -> 1), open, IntStream.range(0, all.size()));
    Set<Integer> served =
        IntStream.range(0, all.size())
            .filter(i -> !pathless.get(i))
            .mapToObj(i -> all.get(i).owner())
            .collect(Collectors.toSet());
    List<Part> kept =
        IntStream.range(0, all.size())
            .filter(i -> !pathless.get(i) || !served.contains(all.get(i).owner()))
            .mapToObj(all::get)
            .toList();
    double[] total = new double[whole.demands().size()];
    kept.forEach(part -> total[part.owner()] += part.share());
    problem =
        problemOf(
            kept,
            part -> {
              double amount =
                  whole.demands().get(part.owner()).amount() * (part.share() / total[part.owner()]);
              return whole.flow() == FlowKind.INTEGRAL
                      && Math.abs(amount - Math.rint(amount)) < 1e-12 * amount
                  ? Math.rint(amount)
                  : amount;
            });
    owner = kept.stream().mapToInt(Part::owner).toArray();
  }

  private List<Part> allParts() {
    Network network = whole.network();
    ListMultimap<List<Object>, Share> shares = ArrayListMultimap.create();
    for (int r = network.links().size(); r < network.capacities().size(); r++) {
      Resource member = network.resource(r).orElseThrow();
      int end = network.capacities().get(r).opposite(member.place());
      member
          .share()
          .ifPresent(
              size ->
                  shares.put(
                      List.of(member.kind(), network.endpoint(member.name()).orElseThrow()),
                      new Share(end, size)));
    }
    List<Part> parts = new ArrayList<>();
    boolean anySplit = false;
    for (int k = 0; !shares.isEmpty() && k < whole.demands().size(); k++) {
      Demand demand = whole.demands().get(k);
      List<Share> sources = shares.get(List.of(Resource.Kind.SENDING, demand.source()));
      List<Share> targets = shares.get(List.of(Resource.Kind.RECEIVING, demand.target()));
      anySplit |= !sources.isEmpty() || !targets.isEmpty();
      for (Share source : sources.isEmpty() ? List.of(new Share(demand.source(), 1)) : sources) {
        for (Share target : targets.isEmpty() ? List.of(new Share(demand.target(), 1)) : targets) {
          parts.add(new Part(k, source.end(), target.end(), source.size() * target.size()));
        }
      }
    }
    return anySplit ? parts : List.of();
  }

  private Problem problemOf(List<Part> parts, ToDoubleFunction<Part> amount) {
    Problem split =
        Problem.of(
                whole.network(),
                Lists.transform(
                    parts,
                    part -> new Demand(part.source(), part.target(), amount.applyAsDouble(part))),
                whole.objective(),
                whole.flow())
            .withTraits(Lists.transform(parts, part -> whole.traits(part.owner())));
    return whole.maxPaths() == Integer.MAX_VALUE ? split : split.withMaxPaths(whole.maxPaths());
  }

  /** Returns the index of a part's demand. */
  public int owner(int part) {
    return owner.length == 0 ? part : owner[part];
  }

  /**
   * Gives each path to the part whose members it joins. One that joins none goes to the first,
   * which it then fails.
   */
  Routing split(Routing routing) {
    if (owner.length == 0) {
      return routing;
    }
    StatedResources resources = new StatedResources(whole.network());
    ListMultimap<Integer, Integer> partsOf =
        Multimaps.index(ContiguousSet.closedOpen(0, owner.length), part -> owner[part]);
    ListMultimap<Integer, PathFlow> byPart = ArrayListMultimap.create();
    partsOf
        .asMap()
        .forEach(
            (demand, parts) ->
                routing
                    .paths(demand)
                    .forEach(
                        path ->
                            byPart.put(
                                parts.stream()
                                    .filter(
                                        part -> joins(path, problem.demands().get(part), resources))
                                    .findFirst()
                                    .orElse(Iterables.get(parts, 0)),
                                path)));
    return Routing.of(byPart::get, part -> routing.backups(owner[part]));
  }

  private boolean joins(PathFlow path, Demand part, StatedResources resources) {
    Network network = whole.network();
    return path.links().stream().allMatch(e -> e >= 0 && e < network.links().size())
        && resources.mayStart(part, path.start(part))
        && resources.mayEnd(part, path.end(part, network));
  }

  /** Returns a solution as one of the parts, which go by the links that flow may cross. */
  public static Solution of(Solution solution) {
    StatedParts parts = new StatedParts(solution.problem(), usable(solution.problem()));
    return solution.toBuilder()
        .problem(parts.problem)
        .routing(parts.split(solution.routing()))
        .build();
  }

  /** Accepts what has capacity, or can be given some. */
  static IntPredicate usable(Problem problem) {
    List<Link> links = problem.network().capacities();
    return e ->
        links.get(e).capacity() > 0
            || (problem.objective().buysCapacity() && Double.isFinite(links.get(e).upgradeCost()));
  }
}
