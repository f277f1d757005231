package io.flowpack.planning;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.Options;
import io.flowpack.RandomForwarding;
import io.flowpack.RandomProblems;
import io.flowpack.RandomResources;
import io.flowpack.ResourceProgram;
import io.flowpack.internal.check.Replay;
import io.flowpack.internal.check.StatedStudy;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Circuit;
import io.flowpack.model.Component;
import io.flowpack.model.Counter;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.FailureKind;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Mixes areas, bundles, tunnels and fast reroute with resources, periods and links that are down.
 * The property {@code soak} makes it longer.
 */
class ForwardingSoakTest {
  private static final int SEEDS = Integer.getInteger("soak", 1000);
  private static final Options OPTIONS = Options.defaults().withThreads(1);

  /** All its demands have a route with nothing failed. */
  private static Optional<Study> study(int seed, boolean withResources) {
    Problem plain = RandomProblems.connected(seed, Objective.CONGESTION, 5 + seed % 5, 1);
    Problem drawn = withResources && seed % 3 == 0 ? RandomResources.on(plain, seed) : plain;
    Network network =
        seed % 4 == 1 ? drawn.network() : RandomForwarding.withAreas(drawn.network(), seed);
    network = seed % 5 == 1 ? network : RandomForwarding.withBundles(network, seed);
    if (seed % 7 == 0) {
      network =
          network.withNodes(
              Lists.transform(network.nodes(), node -> node.withTransit(!node.id().equals("2"))));
    }
    Period first = RandomForwarding.withTunnels(Period.of(drawn), network, seed).named("first");
    Period second =
        first
            .dividedBy(1.5)
            .named("second")
            .withLinksDown(network.circuits().get(seed % network.circuits().size()).links());
    List<Period> periods = new ArrayList<>();
    for (Period period : seed % 2 == 0 ? List.of(first) : List.of(first, second)) {
      Network on = network;
      periods.add(
          period.keeping(
              k ->
                  Ecmp.of(on, period.keeping(i -> i == k)).lostDemand() == 0
                      && Ecmp.of(on, first.keeping(i -> i == k)).lostDemand() == 0));
    }
    return periods.get(0).demands().isEmpty()
        ? Optional.empty()
        : Optional.of(Study.of(network, periods));
  }

  private static Study failing(Study study) {
    Network network = study.network();
    return study.withFailures(
        ImmutableList.copyOf(
            Iterables.concat(
                Scenarios.circuits(network),
                Scenarios.members(network),
                Scenarios.sample(Scenarios.nodes(network), 2, 1))));
  }

  private static StatedStudy stated(Study study) {
    return new StatedStudy(
        study.network(), study.periods(), study.failures(), 1, 1, study.hasFastReroute());
  }

  private static void forEachStudy(int count, boolean withResources, ObjIntConsumer<Study> check) {
    int checked = 0;
    for (int seed = 0; seed < count; seed++) {
      try {
        Optional<Study> study = study(seed, withResources);
        if (study.isPresent()) {
          check.accept(study.get(), seed);
          checked++;
        }
      } catch (AssertionError | RuntimeException failed) {
        throw new AssertionError("seed " + seed + ": " + failed, failed);
      }
    }
    assertThat(checked).isGreaterThan(count / 2);
  }

  private static void assertClose(double found, double expected) {
    assertThat(found).isCloseTo(expected, within(1e-9 * (1 + expected)));
  }

  @Test
  void loadsTracesAndPathsAgreeWithTheVerifier() {
    forEachStudy(
        SEEDS / 2,
        true,
        (study, seed) -> {
          Network network = study.network();
          Period period = study.periods().get(0);
          Ecmp ecmp = Ecmp.of(network, period);
          Replay replay = new Replay(network, e -> true);
          assertThat(replay.forward(period)).isEmpty();
          double[] onPaths = new double[network.links().size()];
          IntStream.range(0, period.demands().size())
              .forEach(
                  k ->
                      ecmp.paths(k, Integer.MAX_VALUE)
                          .forEach(path -> path.links().forEach(e -> onPaths[e] += path.flow())));
          for (int e = 0; e < replay.load.length; e++) {
            assertClose(ecmp.loads().get(e), Math.max(0, replay.load[e]));
            assertClose(e < onPaths.length ? onPaths[e] : ecmp.loads().get(e), ecmp.loads().get(e));

            assertClose(ecmp.flowsAcross(e).stream().sum(), ecmp.loads().get(e));
          }
        });
  }

  @Test
  void sweepsAgreeWithTheVerifierAndStayAboveTheirBounds() {
    int[] lostByAreas = {0};
    forEachStudy(
        SEEDS / 4,
        true,
        (intact, seed) -> {
          Study study = seed % 3 == 1 ? failing(intact) : failing(intact).withFastReroute();
          FailureAnalysis analysis = FailureAnalysis.of(study, Rerouting.ECMP, OPTIONS);
          FailureSweep sweep = analysis.newSweep();
          analysis.resume(sweep, finding -> {});
          sweep
              .byScenario()
              .forEach(
                  (s, result) -> {
                    Contingency scenario = study.get(s);
                    StatedStudy.Forwarded replayed =
                        stated(study).forward(study.demands(scenario), study.network(), scenario);
                    assertClose(result.congestion(), replayed.peak());
                    assertClose(
                        result.lostDemand(),
                        replayed.lost().stream().mapToDouble(Demand::amount).sum());
                    assertThat(result.bound())
                        .isLessThanOrEqualTo(result.congestion() * (1 + 1e-9));
                    lostByAreas[0] +=
                        result.lostDemand() > 0
                                && Outage.of(study, scenario.failure(), Rerouting.OPTIMAL).isEmpty()
                            ? 1
                            : 0;
                  });
        });
    assertThat(lostByAreas[0]).isPositive();
  }

  @Test
  void theBestReroutingWithoutAMemberEnclosesTheLinearProgram() {
    forEachStudy(
        SEEDS / 20,
        true,
        (study, seed) -> {
          FailureAnalysis analysis = FailureAnalysis.of(study, Rerouting.OPTIMAL, OPTIONS);
          for (Scenario member : Iterables.limit(Scenarios.members(study.network()), 2)) {
            Network left = study.networkIn(new Contingency(0, member));
            double optimum =
                new ResourceProgram(
                        study
                            .periods()
                            .get(0)
                            .on(
                                member.failedLinks().isEmpty() ? left : study.network(),
                                Objective.CONGESTION,
                                FlowKind.FRACTIONAL),
                        member.failedLinks().asList())
                    .optimum();
            ScenarioResult result = analysis.evaluate(member).result();
            assertThat(optimum).isBetween(result.bound() - 1e-7, result.congestion() + 1e-7);
          }
        });
  }

  @Test
  void plansVerify() {
    forEachStudy(
        SEEDS / 10,
        true,
        (intact, seed) -> {
          Study study = failing(intact).withTargets(0.3, 0.4);
          Catalog catalog =
              List.of(
                      Catalog.asListed(),
                      Catalog.asListed().inFractions(),
                      Catalog.of(List.of(new CapacityModule(2, 3))))
                  .get(seed / 3 % 3);
          if (seed % 4 == 0) {
            assertThat(
                    Plan.cheapest(study, catalog, OPTIONS.withEpsilon(0.05))
                        .verify(OPTIONS)
                        .faults())
                .isEmpty();
          }
          try {
            assertThat(
                    Plan.forEcmp(
                            seed % 2 == 0 ? study : study.withFastReroute(),
                            catalog,
                            OPTIONS.withEpsilon(0.2))
                        .verify(OPTIONS)
                        .faults())
                .isEmpty();
          } catch (IllegalArgumentException refusal) {
            assertThat(refusal.getMessage())
                .containsAnyOf("cannot be upgraded", "does not go with");
          }
        });
  }

  @Test
  void tuningsVerify() {
    forEachStudy(
        SEEDS / 25,
        true,
        (intact, seed) -> {
          Study study =
              seed % 3 == 2
                  ? intact
                  : intact.withFailures(Scenarios.sample(failing(intact).failures(), 4, seed));
          IgpRules rules =
              !study.network().isPlainButForPorts()
                  ? IgpRules.weights(20)
                  : List.of(
                          IgpRules.weights(20).withWaypoints(1),
                          IgpRules.waypoints(2),
                          IgpRules.waypoints(1).withMaxMoves(4).withFullest(1))
                      .get(seed / 3 % 3);
          IgpTuning tuning =
              IgpTuning.of(
                  study, rules, OPTIONS.withEpsilon(0.3).withTimeLimit(Duration.ofMillis(200)));
          assertThat(tuning.verify().faults()).isEmpty();
        });
  }

  @Test
  void availabilityEnclosesAnEnumeration() {
    forEachStudy(
        SEEDS / 20,
        false,
        (drawn, seed) -> {
          Network network = drawn.network();
          Period period = drawn.periods().get(0);
          Period scaled = period.dividedBy(Ecmp.of(network, period).congestion() / 0.6);
          List<Component> components = new ArrayList<>();
          for (Circuit circuit : Iterables.limit(network.circuits(), 4)) {
            components.add(
                new Component(FailureKind.CIRCUITS, circuit.name(), circuit.links(), 0.1));
            components.addAll(
                components.size() < 4
                    ? Scenarios.membersByChance(network, circuit, 0.2)
                    : List.of());
          }
          Study study = Study.of(network, List.of(scaled));
          double up = 0;
          for (Set<Integer> down : Sets.powerSet(ContiguousSet.closedOpen(0, components.size()))) {
            Function<FailureKind, ImmutableIntArray> links =
                kind ->
                    ImmutableIntArray.copyOf(
                        down.stream()
                            .map(components::get)
                            .filter(each -> each.kind() == kind)
                            .flatMapToInt(each -> each.links().stream()));
            StatedStudy.Forwarded replayed =
                stated(study)
                    .forward(
                        scaled,
                        network,
                        new Contingency(
                            0,
                            new Scenario(
                                "",
                                links.apply(FailureKind.CIRCUITS),
                                links.apply(FailureKind.MEMBERS))));
            double chance =
                IntStream.range(0, components.size())
                    .mapToDouble(
                        c ->
                            down.contains(c)
                                ? components.get(c).unavailability()
                                : 1 - components.get(c).unavailability())
                    .reduce(1, (a, b) -> a * b);
            up += replayed.lost().isEmpty() && replayed.peak() <= 1 + 1e-7 ? chance : 0;
          }
          Availability found =
              Availability.of(study, components, Rerouting.ECMP, OPTIONS.withEpsilon(1e-6));
          assertThat(found.atMost() - found.atLeast()).isLessThan(1e-5);
          assertThat(up).isBetween(found.atLeast() - 1e-12, found.atMost() + 1e-12);
          assertThat(Availability.of(study, components, Rerouting.OPTIMAL, OPTIONS).atMost())
              .isGreaterThanOrEqualTo(up - 1e-12);
        });
  }

  @Test
  void theWorstPossibleTrafficVerifies() {
    forEachStudy(
        SEEDS / 25,
        false,
        (drawn, seed) -> {
          Network network = drawn.network();
          Period period = Period.of("", drawn.periods().get(0).demands());
          ImmutableDoubleArray loads = Ecmp.of(network, period).loads();
          Counters counters =
              new Counters(
                  network,
                  IntStream.range(0, network.links().size())
                      .mapToObj(
                          e ->
                              new Counter(Counter.Kind.LOAD, ImmutableIntArray.of(e), loads.get(e)))
                      .collect(toImmutableList()));
          Study study = failing(Study.of(network, List.of(period)));
          WorstPossible worst = WorstPossible.of(study, counters, OPTIONS);
          assertThat(worst.verify(OPTIONS).faults()).isEmpty();
          assertThat(worst.bound()).isLessThanOrEqualTo(worst.congestion() * 1.0101);
          for (int s = 0; s < study.size(); s++) {
            assertThat(
                    stated(study)
                        .forward(
                            period.keeping(
                                k ->
                                    Ecmp.of(network, period.keeping(i -> i == k)).lostDemand()
                                        == 0),
                            network,
                            study.get(s))
                        .peak())
                .isLessThanOrEqualTo(worst.bound() * (1 + 1e-9));
          }
        });
  }
}
