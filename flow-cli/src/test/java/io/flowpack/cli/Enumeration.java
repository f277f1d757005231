package io.flowpack.cli;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Answers by listing every simple path of a tiny network. */
final class Enumeration {
  private Enumeration() {}

  static List<List<Integer>> paths(Network network, int from, int to, IntPredicate usable) {
    List<List<Integer>> found = new ArrayList<>();
    extend(network, usable, from, to, Set.of(from), List.of(), found);
    return found;
  }

  private static void extend(
      Network network,
      IntPredicate usable,
      int at,
      int to,
      Set<Integer> seen,
      List<Integer> path,
      List<List<Integer>> found) {
    if (at == to) {
      found.add(path);
      return;
    }
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      int next = link.opposite(at);
      if (usable.test(e)
          && (link.source() == at || (link.shared() && link.target() == at))
          && !seen.contains(next)) {
        extend(
            network,
            usable,
            next,
            to,
            Sets.union(seen, Set.of(next)),
            ImmutableList.<Integer>builder().addAll(path).add(e).build(),
            found);
      }
    }
  }

  static double sum(List<Integer> path, IntToDoubleFunction amount) {
    return path.stream().mapToDouble(amount::applyAsDouble).sum();
  }

  static double least(List<List<Integer>> paths, IntToDoubleFunction amount) {
    return paths.stream().mapToDouble(path -> sum(path, amount)).min().orElse(POSITIVE_INFINITY);
  }

  static IntPredicate up(Network network, ImmutableIntArray failed) {
    return e -> network.links().get(e).capacity() > 0 && !failed.contains(e);
  }

  /** Returns the links that fail in a scenario, or are down in its period. */
  static ImmutableIntArray down(Study study, int scenario) {
    return down(
        study.periods().get(study.get(scenario).period()),
        study.get(scenario).failure().failedLinks());
  }

  static ImmutableIntArray down(Period period, ImmutableIntArray failed) {
    return ImmutableIntArray.builder().addAll(failed).addAll(period.linksDown()).build();
  }

  /** Returns each link's highest load under ECMP in any scenario. */
  static double[] highestEcmpLoads(Study study, Network network) {
    double[] highest = new double[network.links().size()];
    for (int s = 0; s < study.size(); s++) {
      IntPredicate up = up(network, down(study, s));
      double[] load = new double[highest.length];
      study
          .demands(study.get(s))
          .demands()
          .forEach(
              demand ->
                  forward(network, up, demand.source(), demand.target(), demand.amount(), load));
      Arrays.setAll(highest, e -> Math.max(highest[e], load[e]));
    }
    return highest;
  }

  static void forward(
      Network network, IntPredicate up, Demand demand, ImmutableIntArray via, double[] load) {
    int[] wanted =
        Ints.concat(new int[] {demand.source()}, via.toArray(), new int[] {demand.target()});
    boolean reached =
        IntStream.range(1, wanted.length)
            .noneMatch(leg -> paths(network, wanted[leg - 1], wanted[leg], up).isEmpty());
    int[] stops = reached ? wanted : new int[] {demand.source(), demand.target()};
    for (int leg = 1; leg < stops.length; leg++) {
      forward(network, up, stops[leg - 1], stops[leg], demand.amount(), load);
    }
  }

  static void forward(
      Network network, IntPredicate up, int at, int to, double amount, double[] load) {
    List<List<Integer>> paths = at == to ? List.of() : paths(network, at, to, up);
    double least = least(paths, network::weight);
    List<Integer> nextHops =
        paths.stream()
            .filter(path -> sum(path, network::weight) <= least * (1 + 1e-12))
            .map(path -> path.get(0))
            .distinct()
            .toList();
    for (int e : nextHops) {
      load[e] += amount / nextHops.size();
      forward(network, up, network.links().get(e).opposite(at), to, amount / nextHops.size(), load);
    }
  }

  /** Returns the least cost of whole modules that add up to an amount. */
  static double cheapestCover(List<CapacityModule> modules, double amount) {
    if (amount <= 1e-9 || modules.isEmpty()) {
      return amount <= 1e-9 ? 0 : POSITIVE_INFINITY;
    }
    CapacityModule first = modules.get(0);
    return IntStream.rangeClosed(0, (int) Math.ceil(amount / first.size()))
        .mapToDouble(
            count ->
                count * first.price()
                    + cheapestCover(
                        modules.subList(1, modules.size()), amount - count * first.size()))
        .min()
        .orElseThrow();
  }
}
