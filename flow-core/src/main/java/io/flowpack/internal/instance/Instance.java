package io.flowpack.internal.instance;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.graph.PathLimits;
import io.flowpack.internal.oracle.FrozenLengths;
import io.flowpack.internal.oracle.Oracles;
import io.flowpack.internal.oracle.PathOracle;
import io.flowpack.internal.pairs.PairRules;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.Workers;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.model.UnroutableDemandException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A problem with its index form, which is built once and handed from solver to solver. */
public final class Instance {
  public final Problem problem;
  public final ArcGraph graph;
  public final Origin[] origins;
  public final Optional<PathLimits> limits;

  public final Oracles oracles;
  private final Supplier<Optional<Instance>> quickerMirror;
  private volatile @Nullable Sweep cheapest;

  /** Each demand's distance under some lengths. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared or printed.
  private record Sweep(double[] length, double[] distance) {}

  public Instance(Problem problem) {
    this(
        problem,
        new ArcGraph(problem.network()),
        Origin.group(problem.demands(), problem.network().ends().size()),
        Optional.empty());
  }

  private Instance(Problem problem, ArcGraph graph, Origin[] origins, Optional<Oracles> known) {
    this.problem = problem;
    this.graph = graph;
    this.origins = origins;
    quickerMirror =
        Suppliers.memoize(
            () -> Mirror.pays(this) ? Optional.of(Mirror.of(problem)) : Optional.empty());
    limits = problem.limitsPaths() ? Optional.of(new PathLimits(problem, graph)) : Optional.empty();
    oracles = known.orElseGet(() -> Oracles.of(problem, graph, origins, limits, this::isOpen));
  }

  /** Does the long work that comes before any search, and returns false if stopped first. */
  public boolean prepare(Run run) {
    return oracles.pairs.map(rules -> rules.prepare(run)).orElse(true);
  }

  /** Returns the same network and demands as a problem of fractional flow. */
  public Instance fractional(Objective objective) {
    return new Instance(
        problem.asking(objective, FlowKind.FRACTIONAL), graph, origins, Optional.of(oracles));
  }

  /** See {@link Oracles#forWholeRounds}. */
  public Instance forWholeRounds() {
    return new Instance(problem, graph, origins, Optional.of(oracles.forWholeRounds()));
  }

  /** Returns the same problem with these capacities. */
  public Instance withCapacity(double[] capacity) {
    List<Link> links = problem.network().capacities();
    Network changed =
        problem
            .network()
            .withCapacities(
                IntStream.range(0, links.size())
                    .mapToObj(e -> links.get(e).withCapacity(capacity[e]))
                    .toList());
    return new Instance(
        problem.withNetwork(changed), graph.withCapacity(capacity), origins, Optional.of(oracles));
  }

  /** Returns the {@link Mirror}, if that is quicker to search. */
  public Optional<Instance> quickerMirror() {
    return quickerMirror.get();
  }

  /**
   * Whether each demand takes one path at a time, any will do, and it uses nothing but its links.
   */
  public boolean allowsAnyPath() {
    return limits.isEmpty() && oracles.pairs.isEmpty() && graph.resources.isEmpty();
  }

  /** Whether a route may, as one with a backup or over a shared segment does. */
  public boolean mayUseACapacityTwice() {
    return oracles.pairs.isPresent()
        || problem.network().resources().stream().anyMatch(each -> each.kind().isPort());
  }

  /** Returns the searches of one round, in units of a plain one from one source. */
  public double searchesPerRound() {
    return (double) origins.length * oracles.pairs.map(PairRules::effort).orElse(1);
  }

  /** Returns how many times a demand is carried. */
  public int copies(int demand) {
    return problem.traits(demand).backup().isPresent() ? 2 : 1;
  }

  /** Returns the same with neither limits nor backups. */
  public Instance withoutLimits() {
    if (limits.isEmpty() && oracles.pairs.isEmpty()) {
      return this;
    }
    Map<String, DemandTraits> byClass = new HashMap<>();
    List<DemandTraits> classesAlone =
        graph.resources.isEmpty()
            ? List.of()
            : IntStream.range(0, problem.demands().size())
                .mapToObj(
                    k ->
                        byClass.computeIfAbsent(
                            problem.traits(k).trafficClass(), DemandTraits.NONE::withTrafficClass))
                .toList();
    return new Instance(problem.withTraits(classesAlone), graph, origins, Optional.empty());
  }

  /** Returns each demand's shortest distance under {@code length}; infinite if it has no path. */
  public double[] distances(double[] length) {
    return distances(length, 1);
  }

  public double[] distances(double[] length, int threads) {
    Sweep known = cheapest;
    if (known != null
        && Arrays.equals(known.length(), 0, graph.linkCount, length, 0, graph.linkCount)) {
      return known.distance().clone();
    }
    Optional<Instance> mirror = quickerMirror();
    if (mirror.isPresent()) {
      return mirror.get().distances(length, threads);
    }
    FrozenLengths frozen = oracles.freeze(length);
    double[] distances = new double[problem.demands().size()];
    int parts =
        Workers.worthUsing(
            Math.min(threads, origins.length), (long) origins.length * graph.linkCount);
    Workers.forEach(
        parts,
        parts,
        (worker, part) -> {
          PathOracle oracle = oracles.newOracle();
          for (int o = part; o < origins.length; o += parts) {
            Origin origin = origins[o];
            double[] own = new double[origin.size()];
            oracle.search(origin, frozen, own);
            for (int i = 0; i < own.length; i++) {
              distances[origin.demands[i]] = own[i];
            }
          }
        });
    return distances;
  }

  /** Returns Σ demand·distance. */
  public double travel(double[] distance) {
    List<Demand> demands = problem.demands();
    return IntStream.range(0, distance.length)
        .mapToDouble(k -> demands.get(k).amount() * distance[k])
        .sum();
  }

  /**
   * Keeps the distances that a solver found under costs or latencies, for which a summary would
   * else search again.
   */
  public void keepDistances(double[] length, double[] distance) {
    cheapest = new Sweep(length, distance);
  }

  public double[] latencies() {
    return graph.perLink(problem.network()::latency);
  }

  /** Returns the least latency that each demand could have if no limit applied. */
  public double[] leastLatencies(int threads) {
    return withoutLimits().distances(openOnly(latencies()), threads);
  }

  /** Returns the demands that have no path over the links that {@code open} accepts. */
  public ImmutableIntArray unreachable(IntPredicate open) {
    double[] length = graph.perLink(e -> open.test(e) ? 0 : POSITIVE_INFINITY);
    if (allowsAnyPath() && allPassOneNode(length)) {
      return ImmutableIntArray.of();
    }
    double[] distances = distances(length);
    return ImmutableIntArray.copyOf(
        IntStream.range(0, distances.length).filter(k -> distances[k] > 0));
  }

  /** Whether every demand can go by way of the busiest junction, which two searches tell. */
  private boolean allPassOneNode(double[] length) {
    Optional<Integer> hub =
        IntStream.range(0, graph.nodeCount)
            .filter(node -> graph.transit[node])
            .boxed()
            .max(
                Comparator.comparingInt(node -> graph.firstSlot[node + 1] - graph.firstSlot[node]));
    if (hub.isEmpty()) {
      return false;
    }
    double[] toHub = distancesFrom(hub.get(), graph.reversed(), length);
    double[] fromHub = distancesFrom(hub.get(), graph, length);
    for (Origin origin : origins) {
      for (int target : origin.targets) {
        if (toHub[origin.node] + fromHub[target] == POSITIVE_INFINITY) {
          return false;
        }
      }
    }
    return true;
  }

  private static double[] distancesFrom(int node, ArcGraph graph, double[] length) {
    Dijkstra dijkstra = new Dijkstra(graph);
    dijkstra.search(node, new int[0], graph.bySlot(length));
    return dijkstra.distance;
  }

  /** Whether flow may cross the link: upgrade can buy capacity where there is none. */
  public boolean isOpen(int link) {
    return graph.capacity[link] > 0
        || (problem.objective().buysCapacity() && graph.price[link] < POSITIVE_INFINITY);
  }

  /** Returns the lengths with the links that are not open made infinitely long. */
  public double[] openOnly(double[] length) {
    return graph.perLink(e -> isOpen(e) ? length[e] : POSITIVE_INFINITY);
  }

  public UnroutableDemandException unroutable() {
    return new NoPath(this).explain();
  }

  /** Returns the links and resources of a demand's shortest route; none if it has no route. */
  public int[] shortestRoute(PathOracle oracle, int demand, double[] length) {
    Origin origin = Origin.of(demand, problem.demands().get(demand));
    double[] distance = new double[1];
    oracle.search(origin, oracles.freeze(length), distance);
    return distance[0] < POSITIVE_INFINITY ? oracle.route(origin, 0) : new int[0];
  }

  /** Returns the load that a routing puts on each link. */
  public double[] loads(Routing routing) {
    double[] load = new double[graph.linkCount];
    for (int k = 0; k < problem.demands().size(); k++) {
      for (PathFlow path : routing.paths(k)) {
        path.links().forEach(link -> load[link] += path.flow());
      }
    }
    return load;
  }

  /** Refuses a maximization that links of unlimited capacity leave without an optimum. */
  public void checkBounded() {
    IntPredicate unlimited = e -> graph.capacity[e] == POSITIVE_INFINITY;
    if (!problem.objective().isMaximized()
        || IntStream.range(0, graph.linkCount).noneMatch(unlimited)) {
      return;
    }
    ImmutableIntArray limited = unreachable(unlimited);
    checkArgument(
        !problem.objective().scalesDemands() || !limited.isEmpty(),
        "the flow is unbounded: every demand has a path of unlimited capacity");
    BitSet isLimited = new BitSet();
    limited.forEach(isLimited::set);
    for (int k = 0; k < problem.demands().size(); k++) {
      Demand demand = problem.demands().get(k);
      if (Double.isInfinite(demand.amount()) && !isLimited.get(k)) {
        throw new IllegalArgumentException(
            "the flow is unbounded: the unlimited demand "
                + problem.describe(demand)
                + " has a path of unlimited capacity");
      }
    }
  }

  /**
   * Returns lengths fit for a certificate. Solvers ignore links with no capacity, but a checker
   * does not, so each gets a length that no shortest path can afford; that adds no volume.
   */
  public ImmutableDoubleArray certificate(double[] length) {
    double longestPath = 1;
    for (int e = 0; e < graph.linkCount; e++) {
      if (isOpen(e)) {
        longestPath += length[e] + (problem.objective().paysLinkCosts() ? graph.cost[e] : 0);
      }
    }
    double prohibitive = 2 * longestPath;
    return ImmutableDoubleArray.copyOf(graph.perLink(e -> isOpen(e) ? length[e] : prohibitive));
  }

  /** Starts a solution with a valid routing, and the status that its gap earns. */
  public Solution.Builder solution(Routing routing, double value, Dual dual, double epsilon) {
    return solution(routing, loads(routing), value, dual, epsilon);
  }

  /** The same, where the loads are known. */
  public Solution.Builder solution(
      Routing routing, double[] load, double value, Dual dual, double epsilon) {
    Status status = Solution.gap(value, dual.bound) <= epsilon ? Status.CERTIFIED : Status.FEASIBLE;
    return Solution.builder(problem)
        .status(status)
        .epsilon(epsilon)
        .value(value)
        .bound(dual.bound)
        .routing(routing)
        .loads(ImmutableDoubleArray.copyOf(load))
        .lengths(certificate(dual.length));
  }
}
