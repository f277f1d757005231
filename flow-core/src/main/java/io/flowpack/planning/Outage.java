package io.flowpack.planning;

import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Ints;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.scenarios.CutOff;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Demand;
import io.flowpack.model.Objective;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
  public static Optional<Outage> of(Study study, Scenario failure) {
    Study single = study.withFailures(List.of(failure)).withTargets(1, 1);
    ScenarioSet scenarios = single.scenarios(Objective.CONGESTION);
    return of(single, scenarios, 1, new CutOff(scenarios).by(1));
  }

  static Optional<Outage> of(Study study, ScenarioSet scenarios, int failure, int[] lost) {
    if (lost.length == 0) {
      return Optional.empty();
    }
    int period =
        IntStream.range(0, scenarios.periods())
            .boxed()
            .max(
                Comparator.comparingDouble(
                    p -> Arrays.stream(lost).mapToDouble(k -> scenarios.amount(p, true, k)).sum()))
            .orElseThrow();
    Instance instance = scenarios.instance;
    BitSet failed = scenarios.failedLinks(failure);
    Set<Integer> pathless =
        instance.problem.limitsPaths()
            ? Set.copyOf(
                instance
                    .withoutLimits()
                    .unreachable(e -> instance.isOpen(e) && !failed.get(e))
                    .asList())
            : Set.copyOf(Ints.asList(lost));
    List<Integer> sending =
        Arrays.stream(lost)
            .filter(k -> scenarios.amount(period, true, k) > 0)
            .boxed()
            .sorted(Comparator.comparing(pathless::contains))
            .toList();
    return Optional.of(
            new Outage(
                study.get(scenarios.index(period, failure)),
                sending.stream()
                    .map(
                        k ->
                            instance
                                .problem
                                .demands()
                                .get(k)
                                .withAmount(scenarios.amount(period, true, k) * study.target(true)))
                    .collect(toImmutableList()),
                (int) sending.stream().filter(k -> !pathless.contains(k)).count()))
        .filter(outage -> !outage.demands().isEmpty());
  }
}
