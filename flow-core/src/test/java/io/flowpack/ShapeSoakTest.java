package io.flowpack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.tuned.columns.ColumnSolver;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Connectivity;
import io.flowpack.planning.Stretch;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Few large demands, timetables, and costs far apart. The property {@code soak} makes it longer.
 */
class ShapeSoakTest {
  private static final int SEEDS = Integer.getInteger("soak", 1000);
  private static final Options OPTIONS = Options.defaults().withEpsilon(1e-4);

  private static Solution solved(Problem problem, Options options, int seed) {
    Solution solution = Flowpack.solve(problem, options);
    Certificates.assertHolds(solution, seed);
    assertThat(solution.status())
        .as("seed %s: %s", seed, solution)
        .isIn(Status.CERTIFIED, Status.INFEASIBLE);
    return solution;
  }

  private static Problem fewAndLarge(int seed, Objective objective) {
    return seed % 2 == 0
        ? RandomShapes.crossings(seed, 10, objective)
        : RandomShapes.shipments(seed, 6, 20, objective);
  }

  @Test
  void fewLargeDemandsAreCertifiedAtLeastCost() {
    IntSummaryStatistics paths = new IntSummaryStatistics();
    for (int seed = 0; seed < SEEDS / 25; seed++) {
      Solution solution = solved(fewAndLarge(seed, Objective.MIN_COST), OPTIONS, seed);
      paths.accept(solution.status().hasRouting() ? solution.paths(0).size() : 0);
    }
    assertThat(paths.getMax()).isGreaterThan(30);
  }

  @Test
  void theyAreCertifiedUnderEveryObjective() {
    for (int seed = 0; seed < SEEDS / 50; seed++) {
      solved(
          fewAndLarge(seed, List.of(Objective.values()).get(seed % 5)),
          OPTIONS.withEpsilon(1e-3),
          seed);
    }
  }

  @Test
  void theyAreCertifiedWithEndpointsNodeLimitsAndClasses() {
    int routable = 0;
    for (int seed = 0; seed < SEEDS / 40; seed++) {
      Problem problem =
          RandomResources.on(
              seed % 3 == 0
                  ? RandomShapes.trips(seed, 6, 100, 60)
                  : fewAndLarge(seed, seed % 3 == 1 ? Objective.MIN_COST : Objective.CONGESTION),
              seed);
      ImmutableIntArray stranded = Connectivity.unreachableDemands(problem);
      Period kept = Period.of(problem).keeping(k -> !stranded.contains(k));
      if (!kept.demands().isEmpty()) {
        routable++;
        solved(
            kept.on(problem.network(), problem.objective(), problem.flow()),
            OPTIONS.withEpsilon(1e-3),
            seed);
      }
    }
    assertThat(routable).isGreaterThan(SEEDS / 80);
  }

  @Test
  void tripsKeepToLimitsOnTheirPaths() {
    for (int seed = 0; seed < SEEDS / 250; seed++) {
      Problem free = RandomShapes.trips(seed, 6, 200, 250);
      Problem limited =
          free.withTraits(
              Collections.nCopies(free.demands().size(), DemandTraits.NONE.withMaxHops(3)));
      assertThat(ColumnSolver.suits(new Instance(limited))).isTrue();
      assertThat(solved(limited, OPTIONS, seed).bound())
          .isGreaterThan(solved(free, OPTIONS, seed).value());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MIN_COST", "CONCURRENT"})
  void aDemandMayNeedHundredsOfPaths(Objective objective) {
    Solution solution =
        solved(
            RandomShapes.crossings(2, 22, objective),
            Options.defaults().withPaths(PathChoice.ANY),
            2);

    assertThat(solution.paths(0)).hasSizeGreaterThan(100);
  }

  @Test
  void theyCanBeRoundedShortenedAndSolvedAgain() {
    for (int seed = 0; seed < SEEDS / 100; seed++) {
      Problem problem = fewAndLarge(seed, Objective.MIN_COST);
      Solution first = solved(problem, OPTIONS.withEpsilon(0.01), seed);
      Certificates.assertHolds(
          Flowpack.solveFrom(first, RandomProblems.scaled(problem, 0.9), OPTIONS), seed);
      Problem whole =
          problem.withDemands(
              Lists.transform(problem.demands(), d -> d.withAmount(Math.ceil(d.amount() / 2))));
      Certificates.assertHolds(
          Flowpack.solve(
              whole.asking(Objective.MIN_COST, FlowKind.INTEGRAL), OPTIONS.withEpsilon(0.05)),
          seed);
    }
  }

  @Test
  void shortTripsOnALongTimetableAreCertified() {
    int byColumns = 0;
    for (int seed = 0; seed < SEEDS / 100; seed++) {
      Problem problem = RandomShapes.trips(seed, 6, 200, 250);
      byColumns += ColumnSolver.suits(new Instance(problem)) ? 1 : 0;
      Solution solution = solved(problem, OPTIONS.withThreads(1), seed);

      assertThat(Flowpack.solve(problem, OPTIONS.withThreads(3)).loads())
          .isEqualTo(solution.loads());
      assertThat(Stretch.of(solution).mean())
          .isCloseTo(
              Stretch.of(solution.toBuilder().routing(solution::paths).build()).mean(),
              within(1e-9));
    }
    assertThat(byColumns).isPositive();
  }
}
