package io.flowpack.cli;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.model.Bundle;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Resource;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Answers by listing every simple path of a tiny network. */
final class Enumeration {
  /**
   * @param uses its links, and then its resources
   */
  record Route(int start, List<Integer> links, List<Integer> uses) {}

  private Enumeration() {}

  /** Returns a demand's paths between any members, on links that take its class. */
  static List<Route> routes(
      Network network, Demand demand, String trafficClass, IntPredicate usable) {
    IntPredicate allowed =
        e ->
            usable.test(e)
                && (network.traits(e).classes().isEmpty()
                    || network.traits(e).classes().contains(trafficClass));
    List<Route> found = new ArrayList<>();
    for (int from = 0; from < network.nodes().size(); from++) {
      for (int to = 0; to < network.nodes().size(); to++) {
        List<Integer> leaving = members(network, Resource.Kind.SENDING, demand.source(), from);
        List<Integer> arriving = members(network, Resource.Kind.RECEIVING, demand.target(), to);
        if ((from == demand.source() || !leaving.isEmpty())
            && (to == demand.target() || !arriving.isEmpty())) {
          for (List<Integer> path : paths(network, from, to, allowed)) {
            found.add(
                new Route(
                    from,
                    path,
                    ImmutableList.copyOf(
                        Iterables.concat(
                            path, leaving, arriving, passed(network, from, path, trafficClass)))));
          }
        }
      }
    }
    found.removeIf(route -> !route.uses().stream().allMatch(usable::test));
    return found;
  }

  static List<Route> routes(Network network, Period period, int demand, IntPredicate usable) {
    return routes(
        network, period.demands().get(demand), period.traits(demand).trafficClass(), usable);
  }

  private static List<Integer> members(Network network, Resource.Kind kind, int end, int node) {
    return resources(
        network,
        each ->
            each.kind() == kind
                && each.place() == node
                && each.name().equals(network.ends().get(end).id()));
  }

  /** Returns the throughputs, ports and limits of the class that a path uses. */
  private static List<Integer> passed(
      Network network, int start, List<Integer> path, String trafficClass) {
    List<Integer> used =
        new ArrayList<>(
            resources(
                network, each -> each.kind() == Resource.Kind.THROUGHPUT && each.place() == start));
    int at = start;
    for (int e : path) {
      int from = at;
      int to = network.links().get(e).opposite(from);
      used.addAll(
          resources(
              network,
              each -> {
                boolean onSegment = each.name().equals(network.traits(e).segment());
                return switch (each.kind()) {
                  case THROUGHPUT -> each.place() == to;
                  case CLASS -> each.place() == e && each.name().equals(trafficClass);
                  case PORT_OUT -> onSegment && each.place() == from;
                  case PORT_IN -> onSegment && each.place() == to;
                  default -> false;
                };
              }));
      at = to;
    }
    return used;
  }

  static List<Integer> resources(Network network, Predicate<Resource> wanted) {
    return IntStream.range(0, network.capacities().size())
        .filter(e -> network.resource(e).filter(wanted).isPresent())
        .boxed()
        .toList();
  }

  private static List<List<Integer>> paths(Network network, int from, int to, IntPredicate usable) {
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

  static double least(List<Route> routes, IntToDoubleFunction amount) {
    return routes.stream()
        .mapToDouble(route -> sum(route.links(), amount))
        .min()
        .orElse(POSITIVE_INFINITY);
  }

  static IntPredicate up(Network network, ImmutableIntArray failed) {
    return e -> network.capacities().get(e).capacity() > 0 && !failed.contains(e);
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

  /** Returns the capacity of one member; 0 for a link that is no bundle. */
  static double member(Network network, int link) {
    return network.traits(link).bundle().map(Bundle::memberCapacity).orElse(0.0);
  }

  static double lost(Network network, Scenario failure, int link) {
    return failure.failedMembers().contains(link) ? member(network, link) : 0;
  }

  /** Returns each link's highest load under ECMP in any scenario, with the capacity lost in it. */
  static double[] highestEcmpLoads(Study study, Network network) {
    double[] highest = new double[network.capacities().size()];
    for (int s = 0; s < study.size(); s++) {
      IntPredicate up = up(network, down(study, s));
      double[] load = new double[highest.length];
      Period period = study.demands(study.get(s));
      for (int k = 0; k < period.demands().size(); k++) {
        forward(network, routes(network, period, k, up), period.demands().get(k).amount(), load);
      }
      Scenario failure = study.get(s).failure();
      Arrays.setAll(
          highest, e -> Math.max(highest[e], load[e] + lost(study.network(), failure, e)));
    }
    return highest;
  }

  /** Sends a demand through its waypoints, or direct if one is out of reach. */
  static void forward(
      Network network,
      IntPredicate up,
      Demand demand,
      String trafficClass,
      ImmutableIntArray via,
      double[] load) {
    int[] stops =
        Ints.concat(new int[] {demand.source()}, via.toArray(), new int[] {demand.target()});
    List<List<Route>> legs =
        IntStream.range(1, stops.length)
            .mapToObj(
                leg -> routes(network, new Demand(stops[leg - 1], stops[leg], 1), trafficClass, up))
            .toList();
    (legs.contains(List.of()) ? List.of(routes(network, demand, trafficClass, up)) : legs)
        .forEach(leg -> forward(network, leg, demand.amount(), load));
  }

  /** Splits evenly among the starts of the shortest routes, and then at each hop. */
  static void forward(Network network, List<Route> routes, double amount, double[] load) {
    double least = least(routes, network::weight);
    List<Route> shortest =
        routes.stream()
            .filter(route -> sum(route.links(), network::weight) <= least * (1 + 1e-12))
            .toList();
    for (Route route : shortest) {
      double flow = amount / shortest.stream().map(Route::start).distinct().count();
      List<Route> alike =
          shortest.stream().filter(other -> other.start() == route.start()).toList();
      for (int i = 0; i < route.links().size(); i++) {
        int hop = i;
        flow /= alike.stream().map(other -> other.links().get(hop)).distinct().count();
        alike =
            alike.stream()
                .filter(other -> other.links().get(hop).equals(route.links().get(hop)))
                .toList();
      }
      for (int e : route.uses()) {
        load[e] += flow;
      }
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
