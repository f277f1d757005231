package io.flowpack.internal.check;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Judges one scenario: a routing for it, and what lengths for it prove. */
public final class ScenarioCheck {
  /** A plan's scenarios fit to this factor. */
  public static final double FITS = 1 + 1e-6;

  private final StatedParts parts;
  private final Problem problem;

  private final IntPredicate open;

  /**
   * Takes the scenario's demands on today's network, where a link's upgrade cost says whether it
   * can be built.
   */
  public ScenarioCheck(Problem whole, ImmutableIntArray failedLinks) {
    Set<Integer> failed = Set.copyOf(failedLinks.asList());
    open = StatedParts.usable(whole).and(e -> !failed.contains(e));
    parts = new StatedParts(whole, open);
    problem = parts.problem;
  }

  /** Returns the demands, with each that has shares in the parts that it has here. */
  public Period parts() {
    return Period.of(problem);
  }

  /**
   * Returns at most Σ demand·distance − Σ length·capacity, over the links and demands that survive.
   */
  public BigDecimal surplus(double[] length, boolean exactly) {
    BigDecimal travel =
        exactly
            ? new Sums<>(problem, Arithmetic.EXACT, open, e -> length[e], e -> 0).travel()
            : new Sums<>(problem, Arithmetic.ROUNDED_DOWN, open, e -> length[e], e -> 0).travel();
    return travel.subtract(
        Sums.volume(problem.network().capacities(), e -> open.test(e) ? length[e] : 0));
  }

  /** Returns the demands that have no allowed path. */
  public BitSet cutOff() {
    BitSet demands = new BitSet();
    Distances.withoutPath(problem, open, IntStream.range(0, problem.demands().size())).stream()
        .forEach(part -> demands.set(parts.owner(part)));
    return demands;
  }

  /**
   * Returns what is wrong with each demand's paths on the upgraded network, if anything. Only a
   * demand with no path may be left out.
   */
  public Optional<String> fault(Network upgraded, Routing ofDemands) {
    Routing ofParts = parts.split(ofDemands);
    List<List<PathFlow>> paths =
        IntStream.range(0, problem.demands().size()).mapToObj(ofParts::paths).toList();
    int[] leftOut = IntStream.range(0, paths.size()).filter(k -> paths.get(k).isEmpty()).toArray();
    if (leftOut.length > 0
        && (problem.protection().isPresent()
            || Distances.withoutPath(problem, open, Arrays.stream(leftOut)).cardinality()
                < leftOut.length)) {
      return Optional.of("a demand has a path only over links that the plan does not build");
    }
    int[] carried = IntStream.range(0, paths.size()).filter(k -> !paths.get(k).isEmpty()).toArray();
    Routing routing = Routing.of(k -> paths.get(carried[k]), k -> ofParts.backups(carried[k]));
    return carried.length == 0
        ? Optional.empty()
        : overload(Period.of(problem).keeping(k -> !paths.get(k).isEmpty()), upgraded, routing);
  }

  private Optional<String> overload(Period carried, Network upgraded, Routing routing) {
    List<Link> links = upgraded.capacities();
    Network surviving =
        upgraded.withCapacities(
            IntStream.range(0, links.size())
                .mapToObj(e -> open.test(e) ? links.get(e) : links.get(e).withCapacity(0))
                .toList());
    Faults faults = new Faults();
    double peak =
        new PathCheck(
                Solution.builder(carried.on(surviving, Objective.CONGESTION, FlowKind.FRACTIONAL))
                    .routing(routing)
                    .build(),
                problem,
                faults)
            .valueOfPathsAlone();
    return faults.toList().stream()
        .findFirst()
        .or(
            () ->
                Optional.of("the best routing found peaks at " + peak)
                    .filter(text -> !(peak <= FITS)));
  }

  /**
   * Returns at most Σ demand·distance / Σ length·capacity, over the links and demands that survive.
   */
  public double leastPeak(double[] length) {
    BigDecimal volume =
        Sums.volume(problem.network().capacities(), e -> open.test(e) ? length[e] : 0);
    return volume.signum() == 0
        ? 0
        : Directed.quotientDown(
            new Sums<>(problem, Arithmetic.ROUNDED_DOWN, open, e -> length[e], e -> 0).travel(),
            volume);
  }
}
