package io.flowpack.internal.check.plans;

import com.google.common.collect.Comparators;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.check.Directed;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Uptime;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Adds up the chances of the states that a plan survives, rounding down. Its scenarios must have
 * been found to fit.
 */
final class UptimeCheck {
  private final Uptime stated;
  private final StatedStudy study;
  private final IntPredicate cutsNothingOff;
  private final Faults faults;
  private final Map<Set<Integer>, Integer> failureByLinks = new HashMap<>();

  /** Takes a test of a scenario, by its index. */
  UptimeCheck(Uptime stated, StatedStudy study, IntPredicate cutsNothingOff, Faults faults) {
    this.stated = stated;
    this.study = study;
    this.cutsNothingOff = cutsNothingOff;
    this.faults = faults;
    for (int failure = 0; failure < study.perPeriod(); failure++) {
      if (study.get(failure).failure().failedMembers().isEmpty()) {
        failureByLinks.putIfAbsent(Set.copyOf(study.get(failure).failedLinks().asList()), failure);
      }
    }
  }

  void check() {
    if (study.periods().stream()
        .anyMatch(
            period ->
                IntStream.range(0, period.demands().size())
                    .anyMatch(k -> !period.traits(k).needsProtection()))) {
      faults.add("an availability is stated, but some demands need not be carried under failure");
      return;
    }
    if (stated.components().stream()
        .anyMatch(each -> each.kind() == FailureKind.MEMBERS && each.unavailability() > 0)) {
      faults.add(
          "an availability is stated, but the members that are bought would add chances of"
              + " failure");
      return;
    }
    if (Set.copyOf(stated.states()).size() < stated.states().size()
        || !stated.states().stream().allMatch(this::isWellFormed)) {
      faults.add(
          "a state is listed twice, or its components are not in ascending order or do not exist");
      return;
    }
    double allUp =
        stated.components().stream()
            .mapToDouble(each -> Directed.sumDown(1, -each.unavailability()))
            .reduce(1, Directed::productDown);
    BigDecimal share =
        stated.states().stream()
            .map(
                state ->
                    new BigDecimal(Directed.productDown(odds(state), allUp))
                        .multiply(BigDecimal.valueOf(periodsSurvived(state))))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    double proved =
        Directed.down(
            share.divide(
                BigDecimal.valueOf(study.periods().size()),
                new MathContext(30, RoundingMode.FLOOR)));
    if (!(stated.target() <= stated.atLeast() && stated.atLeast() <= proved)) {
      faults.add(
          "the availability is stated as at least "
              + stated.atLeast()
              + " for a target of "
              + stated.target()
              + ", but the states that fit make up "
              + proved);
    }
  }

  private boolean isWellFormed(ImmutableIntArray state) {
    return Comparators.isInStrictOrder(state.asList(), Comparator.naturalOrder())
        && state.stream().allMatch(c -> c >= 0 && c < stated.components().size());
  }

  /** Returns at most a state's chance over that of the intact network. */
  private double odds(ImmutableIntArray state) {
    return state.stream()
        .mapToDouble(c -> stated.components().get(c).unavailability())
        .map(down -> Math.max(0, Math.nextDown(down / Directed.sumUp(1, -down))))
        .reduce(1, Directed::productDown);
  }

  /** A state that is not among the scenarios counts for none. */
  private long periodsSurvived(ImmutableIntArray state) {
    Integer failure =
        failureByLinks.get(
            state.stream()
                .flatMap(c -> stated.components().get(c).links().stream())
                .boxed()
                .collect(Collectors.toSet()));
    return failure == null
        ? 0
        : IntStream.range(0, study.periods().size())
            .filter(period -> cutsNothingOff.test(period * study.perPeriod() + failure))
            .count();
  }
}
