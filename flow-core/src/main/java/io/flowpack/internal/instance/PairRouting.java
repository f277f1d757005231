package io.flowpack.internal.instance;

import com.google.common.collect.Streams;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.pairs.PairRules;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A solver's routes as callers see them: each pair as a working path, and a backup that is no
 * shorter.
 */
public final class PairRouting implements Routing {
  private record Pair(ImmutableIntArray working, ImmutableIntArray backup) {}

  private final Network network;
  private final Problem problem;
  private final PairRules rules;
  private final Routing routes;

  private PairRouting(Instance instance, Routing routes) {
    problem = instance.problem;
    network = problem.network();
    rules = instance.oracles.pairs.orElseThrow();
    this.routes = routes;
  }

  /**
   * Returns a solver's routes as callers see them, which on a plain network with no backups is as
   * they are.
   */
  public static Routing of(Instance instance, Routing routes) {
    if (routes instanceof PairRouting) {
      return routes;
    }
    Routing overLinks = ResourceRouting.of(instance, routes);
    return instance.oracles.pairs.isEmpty() ? overLinks : new PairRouting(instance, overLinks);
  }

  /** Returns the rules that a solution was found under, which know much already; or new ones. */
  public static Optional<PairRules> rulesOf(Solution solution) {
    return solution.routing() instanceof PairRouting pairs
        ? Optional.of(pairs.rules)
        : new Instance(solution.problem()).oracles.pairs;
  }

  /**
   * The other way round: each path followed by its backup. Only a solver's own routes have their
   * resources.
   */
  public static Routing asRoutes(Solution solution) {
    Routing routing = solution.routing();
    if (routing instanceof PairRouting pairs) {
      return ResourceRouting.unwrapped(pairs.routes);
    }
    return solution.problem().protection().isEmpty()
            || IntStream.range(0, solution.problem().demands().size())
                .allMatch(k -> routing.backups(k).isEmpty())
        ? ResourceRouting.unwrapped(routing)
        : k -> joined(routing.paths(k), routing.backups(k));
  }

  private static List<PathFlow> joined(List<PathFlow> paths, List<ImmutableIntArray> backups) {
    return backups.isEmpty()
        ? paths
        : Streams.zip(
                paths.stream(),
                backups.stream(),
                (path, backup) ->
                    new PathFlow(
                        path.flow(),
                        ImmutableIntArray.builder().addAll(path.links()).addAll(backup).build()))
            .toList();
  }

  @Override
  public List<PathFlow> paths(int demand) {
    return rules.hasBackup(demand)
        ? pairs(demand).entrySet().stream()
            .map(pair -> new PathFlow(pair.getValue(), pair.getKey().working()))
            .toList()
        : routes.paths(demand);
  }

  @Override
  public List<ImmutableIntArray> backups(int demand) {
    return rules.hasBackup(demand)
        ? pairs(demand).keySet().stream().map(Pair::backup).toList()
        : List.of();
  }

  private Map<Pair, Double> pairs(int demand) {
    Map<Pair, Double> flows = new LinkedHashMap<>();
    routes
        .paths(demand)
        .forEach(
            route ->
                flows.merge(
                    split(problem.demands().get(demand), route.links()),
                    route.flow(),
                    Double::sum));
    return flows;
  }

  private Pair split(Demand demand, ImmutableIntArray route) {
    int[] firstNodes = nodes(demand, route);
    ImmutableIntArray first = route.subArray(0, firstNodes.length);
    ImmutableIntArray second = route.subArray(firstNodes.length, route.length());
    int[] secondNodes = nodes(demand, second);
    int[] meetings = meetings(firstNodes, secondNodes);
    // From one meeting to the next, the working path takes the shorter way.
    ImmutableIntArray.Builder working = ImmutableIntArray.builder();
    ImmutableIntArray.Builder backup = ImmutableIntArray.builder();
    int firstFrom = 0;
    int secondFrom = 0;
    for (int meeting : meetings) {
      ImmutableIntArray one = first.subArray(firstFrom, Ints.indexOf(firstNodes, meeting) + 1);
      ImmutableIntArray other = second.subArray(secondFrom, Ints.indexOf(secondNodes, meeting) + 1);
      boolean oneIsShorter =
          latency(one) == latency(other)
              ? one.length() <= other.length()
              : latency(one) < latency(other);
      working.addAll(oneIsShorter ? one : other);
      backup.addAll(oneIsShorter ? other : one);
      firstFrom += one.length();
      secondFrom += other.length();
    }
    return new Pair(working.build(), backup.build());
  }

  /** Returns the nodes at which the two paths may trade their ends, and last the target. */
  private int[] meetings(int[] firstNodes, int[] secondNodes) {
    IntList common = new IntList();
    boolean inOneOrder = rules.allowsCrossingOver();
    for (int hop = 0, last = -1; inOneOrder && hop < firstNodes.length; hop++) {
      int place = Ints.indexOf(secondNodes, firstNodes[hop]);
      if (place >= 0) {
        inOneOrder = place > last;
        last = place;
        common.add(firstNodes[hop]);
      }
    }
    return inOneOrder ? common.toArray() : new int[] {firstNodes[firstNodes.length - 1]};
  }

  /** Returns the node after each link, until the demand's target. */
  private int[] nodes(Demand demand, ImmutableIntArray links) {
    IntList nodes = new IntList();
    for (int node = demand.source(); node != demand.target(); ) {
      node = network.links().get(links.get(nodes.size())).opposite(node);
      nodes.add(node);
    }
    return nodes.toArray();
  }

  private double latency(ImmutableIntArray links) {
    double total = 0;
    for (int hop = 0; hop < links.length(); hop++) {
      total += network.latency(links.get(hop));
    }
    return total;
  }
}
