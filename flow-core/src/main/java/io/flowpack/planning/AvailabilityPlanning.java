package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.stream.Collectors.joining;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.internal.availability.LikelyStates;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Component;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Status;
import io.flowpack.model.Uptime;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Plans for the likeliest states, until they make up a share of the time. */
final class AvailabilityPlanning {
  private static final int MOST_NAMED = 3;

  private AvailabilityPlanning() {}

  static Plan plan(
      Study study,
      List<Component> components,
      double target,
      Catalog catalog,
      Rerouting rerouting,
      Options options) {
    checkArgument(
        target > 0 && target < 1,
        "the availability must be above 0 and under 1, such as 0.9999, but is %s",
        target);
    checkArgument(
        study.periods().stream()
            .allMatch(
                period ->
                    IntStream.range(0, period.demands().size())
                        .allMatch(k -> period.traits(k).needsProtection())),
        "availability counts every demand, so a plan for it does not go with demands that need no"
            + " protection");
    checkArgument(
        components.stream()
            .noneMatch(each -> each.kind() == FailureKind.MEMBERS && each.unavailability() > 0),
        "a plan for an availability does not go with chances for the members of bundles, as each"
            + " member that it buys would add one");
    Run run = Planning.start(options);
    Chances chances = new Chances(study, components);
    boolean ecmp = rerouting == Rerouting.ECMP;
    ScenarioSet scenarios =
        ecmp
            ? study.scenarios(Objective.CONGESTION)
            : study.withNetwork(catalog.priced(study.network())).scenarios(Objective.UPGRADE);
    LikelyStates states =
        new LikelyStates(scenarios, rerouting.cutOff(scenarios), chances.numbered, target, run);
    if (states.atMost() < target) {
      throw outOfReach(states, chances, target, ecmp);
    }
    checkArgument(
        states.atLeast() >= target,
        "an availability of %s is not reached within the limit of %s states; give a lower target,"
            + " or check the chances of failure",
        percent(target, RoundingMode.HALF_EVEN),
        LikelyStates.MOST_STATES);
    Map<ImmutableIntArray, Scenario> failures = new LinkedHashMap<>();
    states.chosen.stream()
        .map(chances::failure)
        .filter(failure -> !failure.isIntact())
        .forEach(failure -> failures.putIfAbsent(failure.failedLinks(), failure));
    Study failing = study.withFailures(List.copyOf(failures.values()));
    Options rest = options.withDeadline(run.deadline);
    Plan plan = ecmp ? Plan.forEcmp(failing, catalog, rest) : Plan.cheapest(failing, catalog, rest);
    if (plan.claim().status() == Status.INFEASIBLE && !failures.isEmpty()) {
      run.notice(
          "no plan survives all of the likeliest states; one that passes over some of them may"
              + " still reach the target");
    }
    return plan.claim().status().hasRouting()
        ? plan.withUptime(
            new Uptime(
                target,
                states.atLeast(),
                chances.given,
                states.chosen.stream().map(chances::indices).collect(toImmutableList())))
        : plan;
  }

  private static NoPlanException outOfReach(
      LikelyStates states, Chances chances, double target, boolean ecmp) {
    return new NoPlanException(
        "an availability of "
            + percent(target, RoundingMode.HALF_EVEN)
            + " is impossible "
            + (ecmp
                ? "on today's links, to which a plan under ECMP adds no circuit"
                : "whatever is bought")
            + ": failures that cut traffic off alone limit it to "
            + percent(states.atMost(), RoundingMode.CEILING)
            + " (the likeliest: "
            + states.cutting.stream()
                .limit(MOST_NAMED)
                .map(down -> chances.failure(down).name())
                .collect(joining(", "))
            + "); only new circuits cure those");
  }

  /** Keeps three digits of the downtime. */
  private static String percent(double share, RoundingMode rounding) {
    BigDecimal down = BigDecimal.ONE.subtract(BigDecimal.valueOf(share)).movePointRight(2);
    int decimals = 3 + down.scale() - down.precision();
    return BigDecimal.valueOf(share)
            .movePointRight(2)
            .setScale(Math.max(0, decimals), rounding)
            .stripTrailingZeros()
            .toPlainString()
        + "%";
  }
}
