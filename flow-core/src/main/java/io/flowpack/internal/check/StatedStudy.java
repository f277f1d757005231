package io.flowpack.internal.check;

import com.google.common.collect.ImmutableMultiset;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * The scenarios that a result claims to cover, in the verifier's own reading: period by period, the
 * intact network and then each failure.
 */
public record StatedStudy(
    Network network,
    List<Period> periods,
    List<Scenario> failures,
    double intactTarget,
    double failureTarget,
    boolean hasFastReroute) {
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
   * Returns the links that carry nothing: those that fail, bundles that are left with too few
   * members, and those that are down in the period.
   */
  public ImmutableIntArray down(Contingency scenario) {
    List<Integer> members = scenario.failure().failedMembers().asList();
    return ImmutableIntArray.builder()
        .addAll(scenario.failedLinks())
        .addAll(
            members.stream()
                .filter(
                    e ->
                        network
                            .traits(e)
                            .bundle()
                            .filter(
                                bundle ->
                                    network.members(e) - Collections.frequency(members, e)
                                        >= bundle.minLinks())
                            .isEmpty())
                .toList())
        .addAll(periods.get(scenario.period()).linksDown())
        .build();
  }

  /**
   * Returns this network, which has the study's links, without the capacity of the members that
   * fail in bundles that stay up.
   */
  public Network reduced(Network whole, Contingency scenario) {
    if (scenario.failure().failedMembers().isEmpty()) {
      return whole;
    }
    ImmutableIntArray down = down(scenario);
    List<Link> links = new ArrayList<>(whole.capacities());
    scenario.failure().failedMembers().stream()
        .filter(e -> !down.contains(e))
        .forEach(
            e ->
                links.set(
                    e,
                    links
                        .get(e)
                        .withCapacity(
                            Directed.sumUp(
                                links.get(e).capacity(),
                                -network.traits(e).bundle().orElseThrow().memberCapacity()))));
    return whole.withCapacities(links);
  }

  /** What ECMP does with some traffic in one scenario. */
  public record Forwarded(double peak, List<Demand> lost) {}

  /**
   * Forwards traffic on a network that has the study's links. With fast reroute the peak is the
   * higher of two.
   */
  public Forwarded forward(Period traffic, Network on, Contingency scenario) {
    ImmutableIntArray down = down(scenario);
    Network reduced = reduced(on, scenario);
    Replay converged = new Replay(on, e -> !down.contains(e));
    List<Demand> lost = converged.forward(traffic);
    double peak = converged.peak(reduced);
    if (hasFastReroute && !scenario.isIntact()) {
      Replay justAfter =
          new Replay(on, e -> !periods.get(scenario.period()).linksDown().contains(e))
              .justAfter(e -> !down.contains(e));
      justAfter.forward(traffic);
      peak = Math.max(peak, justAfter.peak(reduced));
    }
    return new Forwarded(peak, lost);
  }

  /** Returns what tells a failure from the others, whatever its name and the order of its links. */
  public static List<Object> identity(Scenario failure) {
    return List.of(
        Set.copyOf(failure.failedLinks().asList()),
        ImmutableMultiset.copyOf(failure.failedMembers().asList()));
  }

  public boolean has(Contingency scenario) {
    return hasPeriod(scenario.period())
        && (scenario.isIntact()
            || failures.stream()
                .anyMatch(failure -> identity(failure).equals(identity(scenario.failure()))));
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
    return scenario.isIntact()
        ? period.dividedBy(intactTarget)
        : period.keeping(k -> period.traits(k).needsProtection()).dividedBy(failureTarget);
  }
}
