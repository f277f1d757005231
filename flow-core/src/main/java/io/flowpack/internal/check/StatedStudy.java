package io.flowpack.internal.check;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Scenario;
import java.util.List;

/**
 * The scenarios that a result claims to cover, in the verifier's own reading: period by period, the
 * intact network and then each failure.
 */
public record StatedStudy(
    Network network,
    List<Period> periods,
    List<Scenario> failures,
    double intactTarget,
    double failureTarget) {
  public static final Scenario INTACT = new Scenario("intact", ImmutableIntArray.of());

  public int perPeriod() {
    return failures.size() + 1;
  }

  public int size() {
    return periods.size() * perPeriod();
  }

  public Contingency get(int index) {
    int failure = index % perPeriod();
    return new Contingency(index / perPeriod(), failure == 0 ? INTACT : failures.get(failure - 1));
  }

  /**
   * Returns the links that carry nothing: those that fail, and those that are down in the period.
   */
  public ImmutableIntArray down(Contingency scenario) {
    return ImmutableIntArray.builder()
        .addAll(scenario.failedLinks())
        .addAll(periods.get(scenario.period()).linksDown())
        .build();
  }

  public boolean has(Contingency scenario) {
    return hasPeriod(scenario.period())
        && (scenario.failedLinks().isEmpty()
            || failures.stream()
                .anyMatch(failure -> failure.failedLinks().equals(scenario.failedLinks())));
  }

  public boolean hasPeriod(int period) {
    return period >= 0 && period < periods.size();
  }

  public String name(Contingency scenario) {
    return scenario.failure().name()
        + (periods.size() > 1 ? " in " + periods.get(scenario.period()).name() : "");
  }

  /** Returns the demands that must be carried if they have a path, divided by the target. */
  public Period demands(Contingency scenario) {
    Period period = periods.get(scenario.period());
    return scenario.failedLinks().isEmpty()
        ? period.dividedBy(intactTarget)
        : period.keeping(k -> period.traits(k).needsProtection()).dividedBy(failureTarget);
  }
}
