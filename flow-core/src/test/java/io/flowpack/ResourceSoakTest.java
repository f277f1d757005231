package io.flowpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.certificate.Verifier;
import io.flowpack.internal.check.Replay;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Component;
import io.flowpack.model.Demand;
import io.flowpack.model.FailureKind;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Availability;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.ClassTraffic;
import io.flowpack.planning.Connectivity;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.FailureAnalysis;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Stretch;
import io.flowpack.planning.Study;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Endpoints, node limits, classes and ports together with all else. The property {@code soak} makes
 * it longer.
 */
class ResourceSoakTest {
  private static final int SEEDS = Integer.getInteger("soak", 1000);
  private static final Options OPTIONS = Options.defaults().withEpsilon(1e-3).withThreads(1);

  private static void forEachSeed(int count, IntConsumer test) {
    for (int seed = Integer.getInteger("seed", 0);
        seed < Integer.getInteger("seed", 0) + count;
        seed++) {
      try {
        test.accept(seed);
      } catch (RuntimeException | AssertionError fault) {
        throw new AssertionError("seed " + seed + ": " + fault, fault);
      }
    }
  }

  /**
   * Returns a tiny problem without the demands that have no path, if any is left and its optimum is
   * finite.
   */
  private static Optional<Problem> tiny(int seed, Objective objective) {
    Problem plain =
        seed % 2 == 0
            ? RandomProblems.irregular(seed, objective, 1)
            : RandomProblems.connected(seed, objective, 6, 1);
    return routable(
        RandomResources.on(
            plain.withDemands(plain.demands().subList(0, Math.min(5, plain.demands().size()))),
            seed));
  }

  private static Optional<Problem> routable(Problem problem) {
    ImmutableIntArray stranded = Connectivity.unreachableDemands(problem);
    Period kept = Period.of(problem).keeping(k -> !stranded.contains(k));
    return kept.demands().isEmpty()
        ? Optional.empty()
        : Optional.of(kept.on(problem.network(), problem.objective(), problem.flow()));
  }

  private static Optional<Solution> unlessUnbounded(Problem problem, Options options) {
    try {
      return Optional.of(Flowpack.solve(problem, options));
    } catch (IllegalArgumentException refusal) {
      assertThat(refusal).hasMessageContaining("unbounded");
      return Optional.empty();
    }
  }

  private static void assertEncloses(double value, double bound, double optimum) {
    assertThat(optimum)
        .isBetween(
            Math.min(value, bound) * (1 - 1e-6) - 1e-7, Math.max(value, bound) * (1 + 1e-6) + 1e-7);
  }

  @Test
  void everyObjectiveEnclosesTheLinearProgram() {
    forEachSeed(
        SEEDS / 2,
        seed ->
            tiny(seed, List.of(Objective.values()).get(seed / 2 % 5))
                .flatMap(problem -> unlessUnbounded(problem, OPTIONS))
                .ifPresent(
                    solution -> {
                      Certificates.assertHolds(solution, seed);
                      ResourceProgram program = new ResourceProgram(solution.problem(), List.of());
                      assertThat(program.lost()).isZero();
                      if (solution.status() == Status.INFEASIBLE) {
                        assertThat(program.optimum()).isNaN();
                      } else {
                        assertThat(solution.status()).isEqualTo(Status.CERTIFIED);
                        assertEncloses(solution.value(), solution.bound(), program.optimum());
                      }
                    }));
  }

  @Test
  void thePapersMethodEnclosesItToo() {
    forEachSeed(
        SEEDS / 20,
        seed ->
            tiny(seed, seed % 3 == 0 ? Objective.MAX_FLOW : Objective.CONGESTION)
                .flatMap(
                    problem ->
                        unlessUnbounded(
                            problem, OPTIONS.withMethod(Method.PACKING).withEpsilon(0.3)))
                .ifPresent(
                    solution -> {
                      Certificates.assertCertified(solution, seed);
                      assertEncloses(
                          solution.value(),
                          solution.bound(),
                          new ResourceProgram(solution.problem(), List.of()).optimum());
                    }));
  }

  @Test
  void largerProblemsAreCertifiedWithLimitsBackupsAndWarmStarts() {
    forEachSeed(
        SEEDS / 4,
        seed -> {
          Objective objective = List.of(Objective.values()).get(seed % 6);
          Problem plain = RandomProblems.connected(seed, objective, 24, 3);
          boolean backups = seed % 5 == 0 && !objective.capsDemands() && !objective.sharesFairly();
          Problem drawn =
              backups
                  ? RandomResources.withoutEndpoints(plain, seed)
                      .withBackups(Protection.full(List.of(FailureKind.values()).get(seed / 5 % 2)))
                  : RandomResources.on(plain, seed);
          routable(seed % 5 == 1 ? Stretch.limit(routable(drawn).orElse(plain), 2) : drawn)
              .flatMap(problem -> unlessUnbounded(problem, OPTIONS.withEpsilon(0.01)))
              .ifPresent(
                  solution -> {
                    Certificates.assertHolds(solution, seed);
                    assertThat(solution.status()).isIn(Status.CERTIFIED, Status.INFEASIBLE);
                    if (solution.status().hasRouting()) {
                      assertThat(Stretch.of(solution).mean()).isGreaterThan(1 - 1e-9);
                      Bottlenecks.of(solution)
                          .quickRelief(OPTIONS)
                          .ifPresent(relief -> Certificates.assertHolds(relief.after(), seed));
                      assertClassesAddUp(solution);
                    }
                    if (!objective.sharesFairly()) {
                      Solution bare =
                          solution.toBuilder()
                              .routing(Routing.of(solution::paths, solution::backups))
                              .build();
                      Certificates.assertHolds(
                          Flowpack.solveFrom(
                              seed % 2 == 0 ? solution : bare,
                              RandomProblems.scaled(solution.problem(), 0.9),
                              OPTIONS),
                          seed);
                    }
                  });
        });
  }

  private static void assertClassesAddUp(Solution solution) {
    Collection<ImmutableDoubleArray> byClass = ClassTraffic.loads(solution).values();
    for (int e = 0; !byClass.isEmpty() && e < solution.loads().length(); e++) {
      int link = e;
      assertThat(byClass.stream().mapToDouble(load -> load.get(link)).sum())
          .isCloseTo(solution.loads().get(e), within(1e-9 * (1 + solution.loads().get(e))));
    }
  }

  @Test
  void wholePathsVerify() {
    forEachSeed(
        SEEDS / 8,
        seed -> {
          Objective objective =
              List.of(Objective.CONGESTION, Objective.MAX_FLOW, Objective.MIN_COST).get(seed % 3);
          Problem plain = RandomProblems.connected(seed, objective, 12, 0);

          boolean units = seed % 2 == 0;
          Problem drawn =
              RandomResources.on(
                  plain.withDemands(
                      Lists.transform(
                          plain.demands(), d -> d.withAmount(Math.min(3, Math.ceil(d.amount()))))),
                  seed);
          Network network = drawn.network();
          Rounding rounding = List.of(Rounding.values()).get(seed % 7 < 5 ? 0 : seed % 7 - 4);
          boolean shares = network.resources().stream().anyMatch(each -> each.share().isPresent());
          routable(drawn)
              .map(
                  problem ->
                      problem.asking(
                          objective, units && !shares ? FlowKind.INTEGRAL : FlowKind.UNSPLITTABLE))
              .ifPresent(
                  problem ->
                      Certificates.assertHolds(
                          Flowpack.solve(problem, OPTIONS.withEpsilon(0.05).withRounding(rounding)),
                          seed));
        });
  }

  private static Study study(Problem problem) {
    Network network = problem.network();
    return Study.of(problem)
        .withFailures(
            ImmutableList.copyOf(
                Iterables.concat(Scenarios.circuits(network), Scenarios.nodes(network))));
  }

  @Test
  void eachFailureEnclosesItsLinearProgram() {
    forEachSeed(
        SEEDS / 16,
        seed ->
            tiny(seed, Objective.CONGESTION)
                .ifPresent(
                    problem -> {
                      Study study = study(problem);
                      FailureAnalysis analysis =
                          FailureAnalysis.of(study, Rerouting.OPTIMAL, OPTIONS);
                      Function<Contingency, ImmutableMap<String, Double>> lostByClass =
                          ClassTraffic.lost(study, Rerouting.OPTIMAL);
                      for (ScenarioResult result : analysis.sweep(study.failures()).results()) {
                        ResourceProgram program =
                            new ResourceProgram(problem, result.scenario().failedLinks().asList());
                        assertThat(result.lostDemand()).isCloseTo(program.lost(), within(1e-9));
                        assertThat(
                                lostByClass
                                    .apply(new Contingency(0, result.scenario()))
                                    .values()
                                    .stream()
                                    .mapToDouble(lost -> lost)
                                    .sum())
                            .isCloseTo(program.lost(), within(1e-9));
                        assertEncloses(result.congestion(), result.bound(), program.optimum());
                        analysis
                            .evaluate(result.scenario())
                            .solution()
                            .ifPresent(solution -> Certificates.assertHolds(solution, seed));
                      }
                    }));
  }

  @Test
  void ecmpIsTheSameByItsPathsInASweepAndByTheVerifier() {
    forEachSeed(
        SEEDS / 5,
        seed ->
            tiny(seed, Objective.CONGESTION)
                .ifPresent(
                    problem -> {
                      Study study = study(problem);
                      List<Contingency> all =
                          IntStream.range(0, study.size()).mapToObj(study::get).toList();
                      FailureAnalysis.of(study, Rerouting.ECMP, OPTIONS)
                          .loads(all, Rerouting.ECMP, OPTIONS)
                          .forEach(
                              (scenario, swept) -> {
                                Period period =
                                    Period.of(problem).withLinksDown(scenario.failedLinks());
                                Replay replay =
                                    new Replay(
                                        problem.network(),
                                        e -> !scenario.failedLinks().contains(e));
                                double lost =
                                    replay.forward(period).stream()
                                        .mapToDouble(Demand::amount)
                                        .sum();
                                Ecmp ecmp = Ecmp.of(problem.network(), period);
                                assertThat(swept.toArray())
                                    .containsExactly(replay.load, within(1e-9));
                                assertThat(ecmp.loads().toArray())
                                    .containsExactly(replay.load, within(1e-9));
                                assertThat(ecmp.lostDemand()).isCloseTo(lost, within(1e-9));
                                assertThat(
                                        IntStream.range(0, swept.length())
                                            .mapToDouble(e -> ecmp.flowsAcross(e).stream().sum())
                                            .toArray())
                                    .containsExactly(replay.load, within(1e-9));
                              });
                      Ecmp ecmp = Ecmp.of(problem.network(), Period.of(problem));
                      Solution byPaths =
                          Solution.builder(problem)
                              .status(Status.FEASIBLE)
                              .value(ecmp.congestion())
                              .bound(0)
                              .loads(ecmp.loads())
                              .routing(k -> ecmp.paths(k, 10_000))
                              .build();
                      assertThat(Verifier.verify(byPaths).faults()).isEmpty();
                    }));
  }

  @Test
  void plansAndTuningsVerify() {
    forEachSeed(
        SEEDS / 8,
        seed ->
            tiny(seed, seed % 4 == 3 ? Objective.CONGESTION : Objective.UPGRADE)
                .ifPresent(
                    problem -> {
                      Study study = study(problem);
                      Catalog catalog =
                          seed % 3 == 0
                              ? Catalog.of(List.of(new CapacityModule(2, 3)))
                              : Catalog.asListed();
                      if (seed % 4 != 3) {
                        Plan plan = Plan.cheapest(study, catalog, OPTIONS.withEpsilon(0.01));
                        assertThat(plan.verify(OPTIONS).faults()).isEmpty();
                        assertThat(plan.claim().stoppedEarly()).isFalse();
                        return;
                      }
                      assertThat(
                              IgpTuning.of(study, IgpRules.weights(20), OPTIONS.withEpsilon(0.2))
                                  .verify()
                                  .faults())
                          .isEmpty();
                      try {
                        assertThat(Plan.forEcmp(study, catalog, OPTIONS).verify(OPTIONS).faults())
                            .isEmpty();
                      } catch (IllegalArgumentException refusal) {
                        assertThat(refusal.getMessage())
                            .containsAnyOf("cannot be upgraded", "only on offer");
                      }
                    }));
  }

  @Test
  void availabilityEnclosesAnEnumeration() {
    forEachSeed(
        SEEDS / 40,
        seed ->
            tiny(2 * seed + 1, Objective.CONGESTION)
                .ifPresent(
                    drawn -> {
                      double peak = new ResourceProgram(drawn, List.of()).optimum();
                      Problem problem =
                          peak > 1e-9 ? RandomProblems.scaled(drawn, 0.77 / peak) : drawn;
                      List<Component> components =
                          Lists.transform(
                              Scenarios.sample(study(problem).failures(), 5, seed),
                              failure -> failure.asComponent(FailureKind.GROUPS, 0.1));
                      double up = 0;
                      for (Set<Component> down : Sets.powerSet(Set.copyOf(components))) {
                        ResourceProgram program =
                            new ResourceProgram(
                                problem,
                                down.stream()
                                    .flatMap(each -> each.links().asList().stream())
                                    .toList());
                        up +=
                            program.lost() == 0 && program.optimum() <= 1
                                ? Math.pow(0.1, down.size())
                                    * Math.pow(0.9, components.size() - down.size())
                                : 0;
                      }
                      Availability found =
                          Availability.of(
                              Study.of(problem),
                              components,
                              Rerouting.OPTIMAL,
                              OPTIONS.withEpsilon(1e-6));
                      assertEncloses(found.atLeast(), found.atMost(), up);
                    }));
  }
}
