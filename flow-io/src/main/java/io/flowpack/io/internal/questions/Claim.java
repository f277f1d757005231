package io.flowpack.io.internal.questions;

import io.flowpack.model.FlowKind;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.ScenarioResult;
import java.util.Collection;

/**
 * What any result states of itself. Over several scenarios, value and bound are the highest peaks.
 *
 * @param stoppedEarly whether it fell short of what was asked; a search that ends with a wide gap
 *     has not
 */
public record Claim(Status status, double value, double bound, boolean stoppedEarly) {
  /** Returns the claim of a valid result, with the status that its gap earns. */
  static Claim of(double value, double bound, double epsilon, boolean stoppedEarly) {
    return new Claim(
        Solution.gap(value, bound) <= epsilon && !stoppedEarly ? Status.CERTIFIED : Status.FEASIBLE,
        value,
        bound,
        stoppedEarly);
  }

  static Claim of(Solution solution) {
    Problem problem = solution.problem();
    boolean isSearch =
        problem.flow() != FlowKind.FRACTIONAL || problem.maxPaths() < Integer.MAX_VALUE;
    boolean early =
        switch (solution.status()) {
          case CERTIFIED, INFEASIBLE -> false;
          case FEASIBLE -> !isSearch || solution.stoppedEarly();
          case UNKNOWN -> true;
        };
    return new Claim(solution.status(), solution.value(), solution.bound(), early);
  }

  static Claim ofPeaks(Collection<ScenarioResult> results, double epsilon, boolean stoppedEarly) {
    if (results.isEmpty() && stoppedEarly) {
      return new Claim(Status.UNKNOWN, Double.NaN, Double.NaN, true);
    }
    return of(
        results.stream().mapToDouble(ScenarioResult::congestion).max().orElse(0),
        results.stream().mapToDouble(ScenarioResult::bound).max().orElse(0),
        epsilon,
        stoppedEarly);
  }
}
