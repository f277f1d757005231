package io.flowpack.internal.check;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Streams;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Node;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Follows every path, and recomputes loads and the objective's value from them. */
public final class PathCheck {
  private static final double TOLERANCE = Link.CAPACITY_TOLERANCE;

  private final Solution solution;
  private final Problem problem;
  private final List<Link> links;
  private final StatedResources resources;
  private final Faults faults;
  private final double[] load;
  private final double[] routed;
  private final Problem offered;

  /** The demands with backups, all of whose paths arrive. */
  private final BitSet paired = new BitSet();

  private boolean statesLoads = true;

  public PathCheck(Solution solution, Faults faults) {
    this(solution, solution.problem(), faults);
  }

  /**
   * Takes the problem by whose links it is judged what the paths of a pair cannot avoid sharing.
   */
  PathCheck(Solution solution, Problem offered, Faults faults) {
    this.offered = offered;
    this.solution = solution;
    this.faults = faults;
    problem = solution.problem();
    links = problem.network().capacities();
    resources = new StatedResources(problem.network());
    load = new double[links.size()];
    routed = new double[problem.demands().size()];
  }

  /** Returns the value of a routing that states no loads. */
  double valueOfPathsAlone() {
    statesLoads = false;
    return value();
  }

  /** Checks the routing and returns its value. */
  public double value() {
    boolean mayOverload =
        problem.objective().capsDemands()
            && problem.flow() == FlowKind.INTEGRAL
            && solution.status() == Status.FEASIBLE;
    double mostOverload = mayOverload ? (1 + solution.epsilon()) * (1 + TOLERANCE) : 1;
    if (!(solution.overload() >= 1 && solution.overload() <= mostOverload)) {
      faults.add(
          "an overload of "
              + solution.overload()
              + " is stated, but only uncertified integral max-flow may have one, of up to 1 +"
              + " epsilon");
    }
    IntStream.range(0, routed.length).forEach(this::checkDemand);
    if (!paired.isEmpty()) {
      checkPairs();
    }
    solution.cycles().forEach(this::followCycle);
    for (int e = 0; e < load.length; e++) {
      checkLink(e);
    }
    IntStream eachLink = IntStream.range(0, load.length);
    return switch (problem.objective()) {
      case CONCURRENT ->
          IntStream.range(0, routed.length)
              .mapToDouble(k -> routed[k] / problem.demands().get(k).amount())
              .min()
              .orElseThrow();
      case FAIR -> {
        int first =
            IntStream.range(0, routed.length)
                .map(k -> problem.traits(k).priority())
                .min()
                .orElseThrow();
        yield IntStream.range(0, routed.length)
            .filter(k -> problem.traits(k).priority() == first)
            .mapToDouble(k -> routed[k] / problem.demands().get(k).amount())
            .min()
            .orElseThrow();
      }
      case MAX_FLOW -> Arrays.stream(routed).sum();
      case CONGESTION ->
          eachLink
              .mapToDouble(
                  e ->
                      unlessUnderflow(
                          links.get(e).utilization(load[e]), load[e], 1 / links.get(e).capacity()))
              .max()
              .orElse(0);
      case MIN_COST ->
          eachLink.mapToDouble(e -> product(problem.network().netCost(e), load[e])).sum();
      case UPGRADE ->
          eachLink
              .mapToDouble(e -> product(links.get(e).upgradeCost(), links.get(e).overflow(load[e])))
              .sum();
    };
  }

  private static double product(double price, double amount) {
    return amount == 0 ? 0 : unlessUnderflow(price * amount, price, amount);
  }

  /** A cost that underflows must not pass for none. */
  private static double unlessUnderflow(double result, double a, double b) {
    return a > 0 && b > 0 && result < Double.MIN_NORMAL ? Math.nextUp(result) : result;
  }

  private void followCycle(PathFlow cycle) {
    int[] around = cycle.links().toArray();
    boolean valid =
        problem.network().forcesFlow()
            && Double.isFinite(cycle.flow())
            && cycle.flow() > 0
            && Arrays.stream(around).allMatch(e -> e >= 0 && e < links.size());
    for (int hop = 0; valid && hop < around.length; hop++) {
      valid =
          links.get(around[hop]).target() == links.get(around[(hop + 1) % around.length]).source();
      load[around[hop]] += cycle.flow();
    }
    if (!valid) {
      faults.add(
          "the cycle "
              + cycle.links()
              + " with flow "
              + cycle.flow()
              + " is not one that this network allows");
    }
  }

  private void checkDemand(int k) {
    List<PathFlow> paths = solution.paths(k);
    boolean allArrive = true;
    for (PathFlow path : paths) {
      if (!Double.isFinite(path.flow()) || path.flow() <= 0) {
        fault(k, "has a path with flow " + path.flow());
        allArrive = false;
        continue;
      }
      if (problem.flow() == FlowKind.INTEGRAL && path.flow() != Math.rint(path.flow())) {
        fault(k, "has a path with flow " + path.flow() + ", which is not whole");
      }
      allArrive &= follow(k, path);
      routed[k] += path.flow();
    }
    if (allArrive) {
      checkBackups(k, paths, solution.backups(k));
    }
    boolean unsplittable = problem.flow() == FlowKind.UNSPLITTABLE;
    if (paths.size() > (unsplittable ? 1 : problem.maxPaths())) {
      fault(k, "is split over " + paths.size() + " paths");
    }
    double amount = problem.demands().get(k).amount();
    boolean mustBeWhole = !problem.objective().isMaximized() || (unsplittable && !paths.isEmpty());
    boolean tooLittle = mustBeWhole && routed[k] < amount * (1 - TOLERANCE);
    boolean tooMuch =
        !problem.objective().scalesDemands()
            && routed[k] > amount * solution.overload() * (1 + TOLERANCE);
    if (tooLittle || tooMuch) {
      fault(k, "receives " + routed[k] + " but asks for " + amount);
    }
  }

  private void checkBackups(int k, List<PathFlow> paths, List<ImmutableIntArray> backups) {
    boolean needsBackups = problem.traits(k).backup().isPresent();
    if (backups.size() != (needsBackups ? paths.size() : 0)) {
      fault(
          k,
          needsBackups
              ? "has a path with no backup"
              : "has a backup path, though none is asked for");
      return;
    }
    boolean allArrive = needsBackups;
    for (int p = 0; p < backups.size(); p++) {
      allArrive &= follow(k, new PathFlow(paths.get(p).flow(), backups.get(p)));
    }
    paired.set(k, allArrive);
  }

  /**
   * Judging what pairs share may take a search from each source, so sources are taken side by side.
   */
  private void checkPairs() {
    StatedRisks risks = new StatedRisks(offered);
    Supplier<Distances<Double>> hops = Suppliers.memoize(() -> Distances.hops(offered));
    Distances.bySource(problem).parallelStream()
        .map(demands -> sharedWrongly(demands, new PairCheck(risks, hops)))
        .toList()
        .forEach(found -> found.forEach(this::fault));
  }

  private Multimap<Integer, String> sharedWrongly(List<Integer> demands, PairCheck pairs) {
    Multimap<Integer, String> found = LinkedListMultimap.create();
    for (int k : Iterables.filter(demands, paired::get)) {
      Streams.forEachPair(
          solution.paths(k).stream(),
          solution.backups(k).stream(),
          (path, backup) ->
              pairs
                  .fault(problem.demands().get(k), path.links(), backup)
                  .ifPresent(what -> found.put(k, what)));
    }
    return found;
  }

  /** Loads a path, and returns whether it leads from the demand's source to its target. */
  private boolean follow(int k, PathFlow path) {
    Demand demand = problem.demands().get(k);
    String trafficClass = problem.traits(k).trafficClass();
    int at = path.start(demand);
    if (!resources.mayStart(demand, at)) {
      fault(k, "has a path that does not start at its source, or at a member that serves it");
      return false;
    }
    for (int hop = 0; hop < path.links().length(); hop++) {
      int e = path.links().get(hop);
      if (e < 0 || e >= problem.network().links().size()) {
        fault(k, "uses link " + e + ", which does not exist");
        return false;
      }
      Link link = links.get(e);
      if (link.source() != at && !(link.shared() && link.target() == at)) {
        fault(k, "has a broken path: link " + e + " does not leave " + node(at).label());
        return false;
      }
      if (hop > 0 && !node(at).transit()) {
        fault(k, "passes through " + node(at).label() + ", which allows no transit");
      }
      if (!resources.mayUse(trafficClass, e)) {
        fault(k, "uses link " + e + ", which is closed to its class");
      }
      at = link.opposite(at);
    }
    checkLimits(k, path.links());
    if (!resources.mayEnd(demand, at)) {
      fault(k, "has a path that ends at " + node(at).label());
      return false;
    }
    if (problem.network().isPlain()) {
      path.links().forEach(e -> load[e] += path.flow());
    } else {
      resources.along(demand, trafficClass, path).forEach(e -> load[e] += path.flow());
    }
    return true;
  }

  private void checkLimits(int k, ImmutableIntArray path) {
    DemandTraits limits = problem.traits(k);
    if (limits.limitsPaths()) {
      double latency = path.stream().mapToDouble(problem.network()::latency).reduce(0, Double::sum);
      if (!LimitedDistances.isWithin(limits, path.length(), latency)) {
        fault(
            k,
            "has a path of "
                + path.length()
                + " hops and latency "
                + latency
                + ", which is beyond its limits");
      }
      if (!limits.allowedPaths().isEmpty() && !limits.allowedPaths().contains(path)) {
        fault(k, "has a path that is not on its list");
      }
    }
  }

  private void checkLink(int e) {
    Link link = links.get(e);
    boolean mayOverflow =
        (problem.objective().buysCapacity() && Double.isFinite(link.upgradeCost()))
            || (problem.objective().scalesCapacity() && link.capacity() > 0);
    if (!mayOverflow && link.overflow(load[e] / solution.overload()) > 0) {
      faults.add(
          Faults.name(problem.network(), e)
              + " carries "
              + load[e]
              + ", over its capacity of "
              + link.capacity());
    }
    double minimum = problem.network().traits(e).minimumLoad();
    if (load[e] < minimum * (1 - TOLERANCE)) {
      faults.add(
          Faults.name(problem.network(), e)
              + " carries "
              + load[e]
              + ", under its minimum of "
              + minimum);
    }
    if ((statesLoads && !Tolerance.agrees(solution.loads().get(e), load[e]))
        || Double.isInfinite(load[e])) {
      faults.add(
          Faults.name(problem.network(), e)
              + " states a load of "
              + solution.loads().get(e)
              + " but its paths carry "
              + load[e]);
    }
  }

  private Node node(int index) {
    return problem.network().nodes().get(index);
  }

  private void fault(int k, String what) {
    faults.add("demand " + k + " (" + problem.describe(problem.demands().get(k)) + ") " + what);
  }
}
