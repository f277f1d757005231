package io.flowpack;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.model.DemandTraits;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No stalls. Set the property {@code soak} to the number of problems for a longer run. */
class SoakTest {
  /** Demands relative to the most that fits: easy, only just feasible, exact, only just not. */
  private static final double[] TIGHTNESS = {0.5, 0.99, 1 - 1e-4, 1 - 1e-6, 1, 1 + 1e-6, 1.001};

  @Test
  void everyProblemIsCertifiedOrProvedInfeasible() {
    for (int seed = 0; seed < Integer.getInteger("soak", 1000); seed++) {
      Solution solution = Flowpack.solve(problem(seed), Options.defaults().withEpsilon(1e-3));
      Certificates.assertHolds(solution, seed);
      assertThat(solution.status())
          .as("seed %s: %s", seed, solution)
          .isIn(Status.CERTIFIED, Status.INFEASIBLE);
    }
  }

  /** Huge prices and costs are how people say "never". */
  @Test
  void hugePricesAndCostsStallNothing() {
    // In 796, demand only just fails to fit, and a full link that is dear has no toll at times.
    for (int seed :
        IntStream.concat(
                IntStream.of(796), IntStream.range(0, Integer.getInteger("soak", 1000) / 2))
            .toArray()) {
      Problem plain = problem(5 * seed + (seed % 3 == 0 ? 3 : 4));
      SplittableRandom random = new SplittableRandom(seed);
      double huge = new double[] {1e4, 1e6, 1e9, POSITIVE_INFINITY}[random.nextInt(4)];
      double share = new double[] {0.05, 0.3, 0.9}[random.nextInt(3)];
      List<Link> links =
          plain.network().links().stream()
              .map(
                  link ->
                      random.nextDouble() < share
                          ? link.withUpgradeCost(huge).withCost(Math.min(huge, 1e7))
                          : link)
              .toList();
      Solution solution =
          Flowpack.solve(
              Problem.of(plain.network().withLinks(links), plain.demands(), plain.objective()),
              Options.defaults().withEpsilon(1e-3));
      Certificates.assertHolds(solution, seed);
      assertThat(solution.status())
          .as("seed %s: %s", seed, solution)
          .isIn(Status.CERTIFIED, Status.INFEASIBLE);
    }
  }

  private static Problem problem(int seed) {
    Objective objective = List.of(Objective.values()).get(seed % 5);
    Problem problem = RandomProblems.connected(seed, objective, 40, 12);
    if (objective != Objective.MIN_COST && (objective != Objective.UPGRADE || seed % 2 == 1)) {
      return problem;
    }
    Problem growth = Problem.of(problem.network(), problem.demands(), Objective.CONCURRENT);
    double mostThatFits = Flowpack.solve(growth, Options.defaults().withEpsilon(1e-8)).value();
    return RandomProblems.scaled(problem, mostThatFits * TIGHTNESS[seed / 5 % TIGHTNESS.length]);
  }

  /**
   * The verifier must not take the slack of an honest sharing for a demand that is not held back.
   */
  @Test
  void fairSharesVerify() {
    for (int seed = 0; seed < Integer.getInteger("soak", 1000) / 5; seed++) {
      Certificates.assertHolds(sharedFairly(seed), seed);
    }
  }

  /** In these, the first lengths found hold a demand back by a trace on a link that has room. */
  @ParameterizedTest
  @ValueSource(ints = {488, 553, 713, 2399})
  void noDemandIsHeldBackByANegligibleLength(int seed) {
    Certificates.assertCertified(sharedFairly(seed), seed);
  }

  /** Here a later class meets a used-up limit by lengths that are a billionth of the others. */
  @Test
  void roundingUnderstatesNoLevel() {
    Certificates.assertHolds(sharedFairly(211), 211);
  }

  private static Solution sharedFairly(int seed) {
    Problem problem = RandomProblems.connected(seed, Objective.FAIR, 20, seed % 2 == 0 ? 3 : 9);
    int classes = 1 + seed % 3;
    return Flowpack.solve(
        problem.withTraits(
            IntStream.range(0, problem.demands().size())
                .mapToObj(k -> DemandTraits.NONE.withPriority(k % classes))
                .toList()),
        Options.defaults().withEpsilon(new double[] {0.1, 0.01, 0.01, 1e-3, 1e-4}[seed % 5]));
  }
}
