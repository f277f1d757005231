package io.flowpack;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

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
}
