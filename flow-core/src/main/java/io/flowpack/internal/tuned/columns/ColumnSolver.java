package io.flowpack.internal.tuned.columns;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.ListedRouting;
import io.flowpack.internal.oracle.FrozenLengths;
import io.flowpack.internal.oracle.PathOracle;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.lengths.SparseTolls;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Patience;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.model.Demand;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Min-cost flow by column generation, for a network that is large for its demands. Tolls only
 * lengthen paths, so a demand that has a cheapest path with no toll needs no new search. A round
 * costs a search for each of the others, a {@link PathMaster}, and a few passes over the links.
 */
public final class ColumnSolver {
  /** The first toll is this share of the mean cost of a path. */
  private static final double FIRST_TOLL = 0.1;

  /** The master is solved to this share of the gap that is left, or of the one asked for. */
  private static final double MASTER_SHARE = 0.1;

  /** Within this many times the allowed gap, the master goes on until its flows fit. */
  private static final double NEAR = 10;

  /**
   * Tolls lag behind the flows while they rise, so only a bound this many times the cost is a sign
   * of demands that do not fit.
   */
  private static final double RUNAWAY = 100;

  /** It gives up after this many rounds in which the gap has not halved. */
  private static final int STALL_ROUNDS = 30;

  private final Instance instance;
  private final ArcGraph graph;
  private final Run run;
  private final double[] cost;
  private final @Nullable PathOracle[] oracles;
  private final List<KnownPaths> demands = new ArrayList<>();

  /** What the last searches found for each demand. */
  private final double[] distance;

  private final KnownPaths.@Nullable Route[] found;

  public ColumnSolver(Instance instance, Run run) {
    this.instance = instance;
    this.run = run;
    graph = instance.graph;
    cost = instance.openOnly(graph.cost);
    oracles = new PathOracle[run.threads];
    distance = new double[instance.problem.demands().size()];
    found = new KnownPaths.Route[distance.length];
  }

  public static boolean canSolve(Instance instance) {
    return instance.problem.objective().paysLinkCosts() && !instance.mayUseACapacityTwice();
  }

  /** Whether it is also likely to be the quickest. */
  public static boolean suits(Instance instance) {
    return canSolve(instance) && instance.oracles.searchesAreLocal();
  }

  /**
   * Runs until it has a certificate, or stops or stalls, and offers the incumbent what it has
   * found.
   */
  public void improve(Incumbent best, Runnable afterRound) {
    if (!search(cost, k -> true) || Doubles.contains(distance, POSITIVE_INFINITY)) {
      return;
    }
    instance.keepDistances(cost, distance.clone());
    List<Demand> stated = instance.problem.demands();
    IntStream.range(0, found.length)
        .forEach(
            k -> demands.add(new KnownPaths(stated.get(k).amount(), requireNonNull(found[k]))));
    double travel = instance.travel(distance);
    best.offer(new Dual(travel, new double[graph.linkCount]));
    PathMaster master =
        new PathMaster(
            graph,
            demands,
            FIRST_TOLL
                * (travel > 0
                    ? travel / stated.stream().mapToDouble(Demand::amount).sum()
                    : Goals.typical(graph.cost)));
    Patience patience = new Patience();
    double gap = travel;
    do {
      master.takeOffers();
      SparseTolls tolls = master.tolls();
      double allowed = run.epsilon * best.bound();
      boolean isNear = gap < NEAR * allowed;
      master.solve(MASTER_SHARE * Math.max(gap, allowed), isNear);
      double value = master.cost();
      List<List<PathFlow>> paths = demands.stream().map(KnownPaths::paths).toList();
      if (tolls.areMet()) {
        best.offer(primal(paths));
      } else if (isNear) {
        withinCapacity(paths).map(this::primal).ifPresent(best::offer);
      }
      if (!run.certifies(best.value(), best.bound())) {
        price(tolls.lengths(), tolls.volume()).ifPresent(best::offer);
      }
      gap = Math.abs(value + tolls.paid() - tolls.volume() - best.bound()) + tolls.overloadPaid();
      afterRound.run();

      if (best.bound() > RUNAWAY * value) {
        return;
      }
    } while (!run.certifies(best.value(), best.bound())
        && !run.shouldStop()
        && patience.roundsSinceHalving(gap) < STALL_ROUNDS);
  }

  /**
   * Offers each demand its shortest path under these tolls, and returns what they prove unless
   * stopped.
   */
  private Optional<Dual> price(double[] toll, double volume) {
    Arrays.setAll(distance, k -> demands.get(k).shortest(toll));
    double[] known = distance.clone();
    if (!search(
        graph.perLink(e -> cost[e] + toll[e]), k -> known[k] > demands.get(k).leastCost())) {
      return Optional.empty();
    }
    for (int k = 0; k < found.length; k++) {
      if (distance[k] < known[k]) {
        demands.get(k).offer(requireNonNull(found[k]));
      }
    }
    return Optional.of(new Dual(instance.travel(distance) - volume, toll));
  }

  /** Finds the distances and routes of the chosen demands, and returns false if stopped. */
  private boolean search(double[] length, IntPredicate chosen) {
    FrozenLengths lengths = instance.oracles.freeze(length);
    Arrays.fill(found, null);
    Workers.forEach(
        run.threads,
        instance.origins.length,
        (worker, o) -> {
          Origin origin = instance.origins[o];
          int[] some =
              Arrays.stream(origin.all()).filter(i -> chosen.test(origin.demands[i])).toArray();
          if (some.length > 0 && !run.shouldStop()) {
            search(oracle(worker), origin, some, lengths);
          }
        });
    return !run.shouldStop();
  }

  private void search(PathOracle oracle, Origin origin, int[] some, FrozenLengths lengths) {
    double[] own = new double[origin.size()];
    oracle.search(origin, some, lengths, own);
    for (int i : some) {
      distance[origin.demands[i]] = own[i];
      if (own[i] < POSITIVE_INFINITY) {
        found[origin.demands[i]] = new KnownPaths.Route(oracle.route(origin, i), graph);
      }
    }
  }

  private PathOracle oracle(int worker) {
    PathOracle oracle = oracles[worker];
    if (oracle == null) {
      oracle = instance.oracles.newOneOffOracle();
      oracles[worker] = oracle;
    }
    return oracle;
  }

  /**
   * Takes each path down by its worst overload, and sends the rest over links that have room for
   * all of it, if there are such.
   */
  private Optional<List<List<PathFlow>>> withinCapacity(List<List<PathFlow>> paths) {
    double[] load = instance.loads(paths::get);
    List<List<PathFlow>> kept = new ArrayList<>();
    double[] rest = new double[paths.size()];
    for (int k = 0; k < rest.length; k++) {
      List<PathFlow> own = new ArrayList<>();
      for (PathFlow path : paths.get(k)) {
        double share =
            path.links().stream()
                .mapToDouble(e -> graph.capacity[e] / load[e])
                .reduce(1, Math::min);
        own.add(path.withFlow(share * path.flow()));
        rest[k] += (1 - share) * path.flow();
      }
      kept.add(List.copyOf(own));
    }
    double all = Arrays.stream(rest).sum();
    if (!search(
            graph.perLink(e -> load[e] + all <= graph.capacity[e] ? cost[e] : POSITIVE_INFINITY),
            k -> rest[k] > 0)
        || Doubles.contains(distance, POSITIVE_INFINITY)) {
      return Optional.empty();
    }
    IntStream.range(0, rest.length)
        .filter(k -> rest[k] > 0)
        .forEach(
            k ->
                kept.set(
                    k,
                    with(
                        kept.get(k),
                        new PathFlow(
                            rest[k], ImmutableIntArray.copyOf(requireNonNull(found[k]).links)))));
    return Optional.of(kept);
  }

  private static List<PathFlow> with(List<PathFlow> paths, PathFlow more) {
    Map<ImmutableIntArray, PathFlow> byLinks = new LinkedHashMap<>();
    for (PathFlow path : Iterables.concat(paths, List.of(more))) {
      byLinks.merge(path.links(), path, (one, other) -> one.withFlow(one.flow() + other.flow()));
    }
    return List.copyOf(byLinks.values());
  }

  private Primal primal(List<List<PathFlow>> paths) {
    Routing routing = new ListedRouting(instance, paths);
    double[] load = instance.loads(routing);
    return new Primal(graph.totalCost(load), () -> routing, () -> load);
  }
}
