package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.Failure;
import io.flowpack.internal.scenarios.MergedDemands;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.UnroutableDemandException;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A network, its periods, and what may fail. Its scenarios are the intact network and each failure,
 * in every period. Immutable.
 *
 * <pre>{@code
 * Study study = Study.of(network, periods).withFailures(Scenarios.circuits(network));
 * Plan plan = Plan.cheapest(study, Catalog.asListed(), Options.defaults());
 * }</pre>
 */
public final class Study {
  /** The failure of nothing. */
  public static final Scenario INTACT = new Scenario("intact", ImmutableIntArray.of());

  private final Network network;
  private final ImmutableList<Period> periods;
  private final List<Scenario> failures;
  private final double intactTarget;
  private final double failureTarget;
  private final boolean hasFastReroute;

  private Study(
      Network network,
      List<Period> periods,
      List<Scenario> failures,
      double intactTarget,
      double failureTarget,
      boolean hasFastReroute) {
    this.hasFastReroute = hasFastReroute;
    this.network = network;
    this.periods = ImmutableList.copyOf(periods);
    this.failures = failures;
    this.intactTarget = intactTarget;
    this.failureTarget = failureTarget;
    checkArgument(
        periods.stream().anyMatch(period -> !period.demands().isEmpty()), "there are no demands");
    checkArgument(
        periods.size() * (failures.size() + 1L) < Integer.MAX_VALUE,
        "%s periods of %s failures are too many scenarios",
        periods.size(),
        failures.size());
    checkArgument(
        failures.isEmpty() || protection().isEmpty(),
        "backup paths are reserved in advance, so they do not go with failures under which traffic"
            + " is rerouted");
    for (Period period : periods) {
      period
          .linksDown()
          .forEach(
              link -> checkElementIndex(link, network.capacities().size(), "link that is down"));
    }
    checkArgument(
        !hasMaintenance() || protection().filter(Protection::partial).isEmpty(),
        "what partial protection lets two paths share depends on the links that are up, so it does"
            + " not go with links that are down in some periods; choose one period");
  }

  /** Returns a study of these periods, in which nothing fails. */
  public static Study of(Network network, List<Period> periods) {
    return new Study(network, periods, List.of(), 1, 1, false);
  }

  /** Returns a study of a problem's demands, in which nothing fails. */
  public static Study of(Problem problem) {
    return of(problem.network(), List.of(Period.of(problem)));
  }

  /** Returns this study with these failures, one at a time. */
  public Study withFailures(List<Scenario> failures) {
    return new Study(
        network,
        periods,
        ImmutableList.copyOf(failures),
        intactTarget,
        failureTarget,
        hasFastReroute);
  }

  /**
   * Returns this study with the utilizations that a plan must stay under, intact and under failure.
   * Demands are divided by them.
   */
  public Study withTargets(double intact, double underFailure) {
    for (double target : new double[] {intact, underFailure}) {
      checkArgument(
          target > 0 && target <= 1,
          "a target utilization must be above 0 and at most 1, such as 0.8, but is %s",
          target);
    }
    return new Study(network, periods, failures, intact, underFailure, hasFastReroute);
  }

  /**
   * Returns this study with ECMP also judged in the moment after each failure, when only the
   * routers beside it know. Each link then counts with the higher of its two loads, which {@link
   * FastReroute} tells apart.
   */
  public Study withFastReroute() {
    return new Study(network, periods, failures, intactTarget, failureTarget, true);
  }

  /** See {@link #withFastReroute}. */
  public boolean hasFastReroute() {
    return hasFastReroute;
  }

  /**
   * Returns this study on another network, such as an edited one. Demands and failures follow their
   * nodes and links: see {@link Period#moved}. Each failure keeps its place and its name, and fails
   * those of its links that are still there. A link that is new is in no failure.
   *
   * @throws IllegalArgumentException if a demand would lose one of its ends, or all its allowed
   *     paths
   */
  public Study withNetwork(Network other) {
    ImmutableIntArray index = other.capacityIndices(network);
    boolean inPlace = IntStream.range(0, index.length()).allMatch(e -> index.get(e) == e);
    return new Study(
        other,
        Lists.transform(periods, period -> period.moved(network, other)),
        inPlace ? failures : failures.stream().map(failure -> moved(failure, index)).toList(),
        intactTarget,
        failureTarget,
        hasFastReroute);
  }

  private static Scenario moved(Scenario failure, ImmutableIntArray index) {
    UnaryOperator<ImmutableIntArray> moving =
        links -> ImmutableIntArray.copyOf(links.stream().map(index::get).filter(e -> e >= 0));
    return new Scenario(
        failure.name(), moving.apply(failure.failedLinks()), moving.apply(failure.failedMembers()));
  }

  /**
   * Returns this study, which must have no failures, with a backup path for each demand that needs
   * protection.
   */
  public Study withBackups(Protection protection) {
    return new Study(
        network,
        Lists.transform(periods, period -> period.withBackups(protection)),
        failures,
        intactTarget,
        failureTarget,
        hasFastReroute);
  }

  /** Returns what the backup paths protect against, if any demand has one. */
  public Optional<Protection> protection() {
    return periods.stream().map(Period::protection).flatMap(Optional::stream).findFirst();
  }

  /** Returns whether any period has {@linkplain Period#linksDown links down}. */
  public boolean hasMaintenance() {
    return periods.stream().anyMatch(period -> !period.linksDown().isEmpty());
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns the periods. */
  public ImmutableList<Period> periods() {
    return periods;
  }

  /** Returns the failures, among which the intact network is not. */
  public List<Scenario> failures() {
    return failures;
  }

  /** See {@link #withTargets}; 1 unless set. */
  public double target(boolean underFailure) {
    return underFailure ? failureTarget : intactTarget;
  }

  /** Returns the number of scenarios. */
  public int size() {
    return periods.size() * (failures.size() + 1);
  }

  /** Returns a scenario. They go period by period, each with its intact network first. */
  public Contingency get(int index) {
    int failure = checkElementIndex(index, size()) % (failures.size() + 1);
    return new Contingency(
        index / (failures.size() + 1), failure == 0 ? INTACT : failures.get(failure - 1));
  }

  int intactIn(int period) {
    return period * (failures.size() + 1);
  }

  /** Returns what a person calls a scenario, such as "Oslo-Bergen in 20:00". */
  public String name(Contingency scenario) {
    return scenario.failure().name()
        + (periods.size() > 1 ? " in " + periods.get(scenario.period()).name() : "");
  }

  /**
   * Returns the demands that must be carried in a scenario if they have a path, divided by its
   * target.
   */
  public Period demands(Contingency scenario) {
    Period period = periods.get(scenario.period());
    boolean failed = !scenario.isIntact();
    return (failed ? period.keeping(k -> period.traits(k).needsProtection()) : period)
        .dividedBy(target(failed));
  }

  ScenarioSet scenarios(Objective objective) {
    return scenarios(new MergedDemands(periods), objective);
  }

  ScenarioSet scenarios(MergedDemands demands, Objective objective) {
    ScenarioSet all =
        ScenarioSet.of(
            network,
            demands,
            Lists.transform(failures, Study::whatFails),
            objective,
            intactTarget,
            failureTarget);
    return hasFastReroute ? all.withFastReroute() : all;
  }

  /**
   * Returns the network as a scenario leaves it: a link that is down has no capacity, and a bundle
   * has that of the members that are left.
   */
  public Network networkIn(Contingency scenario) {
    return conditions(scenario).on(network);
  }

  private static Failure whatFails(Scenario failure) {
    return new Failure(failure.failedLinks(), failure.failedMembers());
  }

  Conditions conditions(Contingency scenario) {
    return whatFails(scenario.failure())
        .in(network, scenario.period(), periods.get(scenario.period()).linksDown());
  }

  /**
   * Throws an {@link UnroutableDemandException} if the network's areas leave ECMP no route for some
   * demand, with nothing failed.
   */
  public void checkAreas() {
    if (network.hasAreas()) {
      Rerouting.ECMP.cutOff(scenarios(Objective.CONGESTION)).checkIntact();
    }
  }
}
