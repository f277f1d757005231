package io.flowpack.certificate;

import io.flowpack.internal.check.BoundCheck;
import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.PathCheck;
import io.flowpack.internal.check.StatedParts;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.stream.IntStream;

/**
 * Checks a solution without trusting any figure in it.
 *
 * <p>The value is recomputed by following every path, and the bound by one search from each source.
 * Rounding is charged against the bound, and where that leaves doubt the sums are exact, so no
 * choice of lengths can prove what is false. A solution that passes is within its gap of the
 * optimum by weak duality, however it was found.
 */
public final class Verifier {
  private Verifier() {}

  /** Returns what, if anything, is wrong with {@code solution} as an answer to its problem. */
  public static Verdict verify(Solution stated) {
    Solution solution = StatedParts.of(stated);
    Faults faults = new Faults();
    BoundCheck dual = BoundCheck.of(solution, faults);
    boolean hasRouting = solution.status().hasRouting();
    double value = hasRouting ? new PathCheck(solution, faults).value() : Double.NaN;
    if (solution.status() == Status.UNKNOWN
        && IntStream.range(0, solution.problem().demands().size())
            .anyMatch(k -> !solution.paths(k).isEmpty())) {
      faults.add("there are paths, though the status is unknown, which states no routing");
    }
    double bound = Double.NaN;
    if (dual.isWellFormed()) {
      if (solution.status() == Status.INFEASIBLE) {
        dual.checkInfeasibility();
        if (!Double.isNaN(solution.bound())) {
          faults.add("the bound is stated as " + solution.bound() + ", though no routing exists");
        }
      } else if (hasRouting || !Double.isNaN(solution.bound())) {
        bound = dual.bound();
      }
    }
    if (faults.isEmpty()) {
      checkClaims(solution, value, bound, dual, faults);
    }
    return new Verdict(faults.toList(), value, bound);
  }

  private static void checkClaims(
      Solution solution, double value, double bound, BoundCheck dual, Faults faults) {
    if (!Tolerance.agrees(solution.value(), value) || Double.isInfinite(value)) {
      faults.add("the value is stated as " + solution.value() + " but the paths give " + value);
    }
    if (solution.problem().objective().isMaximized()
        ? Tolerance.crosses(value / solution.overload(), bound)
        : Tolerance.crosses(bound, value)) {
      faults.add("the bound " + bound + " is on the wrong side of the value " + value);
    }
    double gap = Solution.gap(value, bound);
    if (solution.status() == Status.CERTIFIED && !Tolerance.certifies(gap, solution.epsilon())) {
      faults.add(
          "the status is certified, but the gap "
              + gap
              + " is above epsilon "
              + solution.epsilon());
    }
    solution
        .integralBound()
        .ifPresent(
            stated -> {
              if (!dual.provesIntegralBound(stated, bound)) {
                faults.add(
                    "the integral bound "
                        + stated
                        + " follows from neither the lengths nor the largest demand");
              }
            });
  }
}
