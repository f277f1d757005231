package io.flowpack.planning;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.internal.bottlenecks.BindingLinks;
import io.flowpack.internal.bottlenecks.CutFinder;
import io.flowpack.internal.bottlenecks.ReliefSearch;
import io.flowpack.internal.instance.Parts;
import io.flowpack.internal.instance.SolvedRouting;
import io.flowpack.internal.instance.UsedCapacities;
import io.flowpack.internal.tuned.paths.PathSums;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What limits a solution, read off its dual lengths. */
public final class Bottlenecks {
  /** A cut explains the limit if it is at least this share as tight as the bound. */
  private static final double EXPLAINED_SHARE = 0.99;

  private final Solution solution;
  private final Supplier<ImmutableList<Bottleneck>> ranked = Suppliers.memoize(this::rank);

  private Bottlenecks(Solution solution) {
    this.solution = solution;
  }

  private ImmutableList<Bottleneck> rank() {
    double[] volume = BindingLinks.volumes(solution);
    List<Integer> binding = BindingLinks.of(Parts.split(solution));
    double total = binding.stream().mapToDouble(e -> volume[e]).sum();
    double pricePerLength =
        switch (solution.problem().objective()) {
          case CONCURRENT, CONGESTION, FAIR -> solution.bound() / Arrays.stream(volume).sum();
          case MAX_FLOW, MIN_COST, UPGRADE -> 1;
        };
    return binding.stream()
        .map(e -> new Bottleneck(e, pricePerLength * solution.lengths().get(e), volume[e] / total))
        .collect(toImmutableList());
  }

  /** Finds the bottlenecks of a solution; for an infeasible one, the links that are too small. */
  public static Bottlenecks of(Solution solution) {
    return new Bottlenecks(solution);
  }

  /** Returns the links that bind, highest price first. */
  public ImmutableList<Bottleneck> ranked() {
    return ranked.get();
  }

  /**
   * Finds the links that must be upgraded together, and what 10% more on them gains. That takes one
   * warm solve, or a few more on a small network. It is empty if nothing binds, if the options'
   * time runs out, if the solution is not a certified, fractional one for an objective other than
   * upgrade, and for one commodity on over 50,000 links.
   */
  public Optional<Relief> relief(Options options) {
    return relief(false, options);
  }

  /**
   * The same for a fixed, small amount of work. It may name more links than are needed, and is
   * empty on a large network.
   */
  public Optional<Relief> quickRelief(Options options) {
    return relief(true, options);
  }

  private Optional<Relief> relief(boolean quick, Options options) {
    return ReliefSearch.from(Parts.split(solution), quick, Runs.silent(options))
        .map(
            found ->
                new Relief(
                    ImmutableIntArray.copyOf(found.links()),
                    ReliefSearch.SHARE_ADDED,
                    joined(found.before()),
                    joined(found.after()),
                    found.eachNeeded()));
  }

  private Solution joined(Solution ofParts) {
    Problem problem = solution.problem();
    return problem.usesEndpoints()
        ? new Parts(problem.withNetwork(ofParts.problem().network())).joined(ofParts)
        : ofParts;
  }

  /** Returns, for each of these links, the flow of each demand across it, by demand index. */
  public ImmutableMap<Integer, ImmutableMap<Integer, Double>> crossingFlows(
      Collection<Integer> links) {
    if (!solution.problem().network().isPlain()) {
      return crossingRoutes(links);
    }
    ImmutableMap.Builder<Integer, ImmutableMap<Integer, Double>> flows = ImmutableMap.builder();
    // Each link is one bit of a sum, of which a double holds 52.
    for (List<Integer> some : Iterables.partition(ImmutableSet.copyOf(links), 50)) {
      double[] bit = new double[solution.lengths().length()];
      IntStream.range(0, some.size()).forEach(i -> bit[some.get(i)] = (double) (1L << i));
      List<Crossing> crossings = Stream.generate(Crossing::new).limit(some.size()).toList();
      PathSums.withBackups(
          solution,
          bit,
          (demand, flow, sum) -> {
            for (long bits = (long) sum; bits != 0; bits &= bits - 1) {
              crossings.get(Long.numberOfTrailingZeros(bits)).add(demand, flow);
            }
          });
      IntStream.range(0, some.size()).forEach(i -> flows.put(some.get(i), crossings.get(i).all()));
    }
    return flows.buildOrThrow();
  }

  private ImmutableMap<Integer, ImmutableMap<Integer, Double>> crossingRoutes(
      Collection<Integer> links) {
    Map<Integer, Crossing> crossings = Maps.toMap(links, link -> new Crossing());
    UsedCapacities.forEach(
        solution,
        (demand, used, flow) ->
            Optional.ofNullable(crossings.get(used))
                .ifPresent(crossing -> crossing.add(demand, flow)));
    return ImmutableMap.copyOf(Maps.transformValues(crossings, Crossing::all));
  }

  /** The flows across one link. A demand's paths come one after another. */
  private static final class Crossing {
    private final ImmutableMap.Builder<Integer, Double> flows = ImmutableMap.builder();
    private int demand = -1;
    private double flow;

    void add(int next, double more) {
      if (next != demand) {
        finishDemand();
        demand = next;
        flow = 0;
      }
      flow += more;
    }

    private void finishDemand() {
      if (demand >= 0) {
        flows.put(demand, flow);
      }
    }

    ImmutableMap<Integer, Double> all() {
      finishDemand();
      return flows.buildOrThrow();
    }
  }

  /** Returns a cut of bottlenecks that explains the limit, if they form one. They need not. */
  public Optional<Cut> cut() {
    Problem problem = solution.problem();
    if (problem.protection().isPresent() || problem.usesEndpoints()) {
      // Backups cross a cut too, and an endpoint is on neither side, so a cut explains nothing.
      return Optional.empty();
    }
    double needed =
        switch (solution.problem().objective()) {
          case CONCURRENT, FAIR -> 1 / solution.bound();
          case CONGESTION -> solution.bound();
          case MAX_FLOW, MIN_COST, UPGRADE -> 1;
        };
    return new CutFinder(SolvedRouting.instanceOf(solution))
        .tightest(
            ranked().stream()
                .mapToInt(Bottleneck::link)
                .filter(e -> problem.network().resource(e).isEmpty())
                .toArray())
        .map(side -> new Cut(side.nodes(), side.links(), side.capacity(), side.demand()))
        .filter(cut -> cut.demand() >= EXPLAINED_SHARE * needed * cut.capacity());
  }
}
