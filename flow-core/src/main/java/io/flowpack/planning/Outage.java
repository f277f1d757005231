package io.flowpack.planning;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.Objective;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * A failure that leaves demands with no allowed path, which no capacity cures.
 *
 * @param scenario the failure, in the period in which it cuts off most
 * @param demands the demands, with their amounts in that period
 * @param pastLimit how many of them, the first ones, still have a path, but none within their
 *     limits
 */
public record Outage(Contingency scenario, ImmutableList<Demand> demands, int pastLimit) {
  /** Returns the total of the demands. */
  public double lostDemand() {
    return demands.stream().mapToDouble(Demand::amount).sum();
  }

  /**
   * Returns what a failure cuts off on today's network, in the period in which that is most;
   * nothing if all keep a path.
   */
  public static Optional<Outage> of(Study study, Scenario failure, Rerouting rerouting) {
    Study single = study.withFailures(List.of(failure)).withTargets(1, 1);
    ScenarioSet scenarios = single.scenarios(Objective.CONGESTION);
    return of(single, scenarios, 1, rerouting.cutOff(scenarios));
  }

  /**
   * Returns those of all failures, the worst first; or as many as were found before it was told to
   * stop.
   */
  static ImmutableList<Outage> all(
      Study study, ScenarioSet scenarios, CutOff cutOff, BooleanSupplier shouldStop) {
    Outage[] found = new Outage[scenarios.perPeriod()];
    double[] lost = new double[found.length];
    for (int failure = 1; failure < found.length && !shouldStop.getAsBoolean(); failure++) {
      Optional<Outage> outage = of(study, scenarios, failure, cutOff);
      if (outage.isPresent()) {
        found[failure] = outage.get();
        lost[failure] = outage.get().lostDemand();
      }
    }
    return IntStream.range(0, found.length)
        .filter(failure -> found[failure] != null)
        .boxed()
        .sorted(Comparator.comparingDouble(failure -> -lost[failure]))
        .map(failure -> found[failure])
        .collect(toImmutableList());
  }

  private static Optional<Outage> of(
      Study study, ScenarioSet scenarios, int failure, CutOff cutOff) {
    int period =
        IntStream.range(0, scenarios.periods())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    p ->
                        Arrays.stream(cutOff.in(scenarios.index(p, failure)))
                            .mapToDouble(k -> scenarios.amount(p, true, k))
                            .sum()))
            .orElseThrow();
    int[] lost = cutOff.in(scenarios.index(period, failure));
    if (lost.length == 0) {
      return Optional.empty();
    }

    Instance instance = scenarios.instance;
    BitSet down = scenarios.conditions(scenarios.index(period, failure)).down();
    BitSet pathless = new BitSet();
    (instance.problem.limitsPaths()
            ? instance.withoutLimits().unreachable(e -> instance.isOpen(e) && !down.get(e)).stream()
            : Arrays.stream(lost))
        .forEach(pathless::set);
    Set<Integer> listed = new HashSet<>();
    int[] sending =
        Arrays.stream(lost)
            .filter(
                k ->
                    scenarios.amount(period, true, k) > 0
                        && listed.add(scenarios.parts.demandOf(k)))
            .toArray();
    int[] pastLimit = Arrays.stream(sending).filter(k -> !pathless.get(k)).toArray();
    return Optional.of(
            new Outage(
                study.get(scenarios.index(period, failure)),
                IntStream.concat(
                        Arrays.stream(pastLimit), Arrays.stream(sending).filter(pathless::get))
                    .mapToObj(k -> scenarios.demand(period, k))
                    .collect(toImmutableList()),
                pastLimit.length))
        .filter(outage -> !outage.demands().isEmpty());
  }
}
