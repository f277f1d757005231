package io.flowpack;

import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.certificate.Verifier;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.List;
import java.util.stream.IntStream;

/** Assertions that many tests make of a solution. */
public final class Certificates {
  private Certificates() {}

  public static void assertHolds(Solution solution, Object context) {
    assertThat(Verifier.verify(solution).faults()).as("%s: %s", context, solution).isEmpty();
  }

  public static void assertCertified(Solution solution, Object context) {
    assertHolds(solution, context);
    assertThat(solution.status()).as("%s: %s", context, solution).isEqualTo(Status.CERTIFIED);
  }

  /** The optimum must lie between value and bound; NaN stands for infeasible. */
  public static void assertBrackets(Solution solution, double optimum, Object context) {
    if (Double.isNaN(optimum)) {
      assertHolds(solution, context);
      assertThat(solution.status()).as("%s", context).isEqualTo(Status.INFEASIBLE);
      return;
    }
    assertCertified(solution, context);
    assertThat(optimum)
        .as("%s: %s", context, solution)
        .isBetween(
            Math.min(solution.value(), solution.bound()) * (1 - 1e-7) - 1e-12,
            Math.max(solution.value(), solution.bound()) * (1 + 1e-7) + 1e-12);
  }

  public static List<List<PathFlow>> allPaths(Solution solution) {
    return IntStream.range(0, solution.problem().demands().size())
        .mapToObj(solution::paths)
        .toList();
  }
}
