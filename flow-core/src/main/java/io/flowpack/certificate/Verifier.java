package io.flowpack.certificate;

import io.flowpack.internal.check.Faults;
import io.flowpack.internal.check.LengthCheck;
import io.flowpack.internal.check.PathCheck;
import io.flowpack.internal.check.Tolerance;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;

/**
 * Checks a solution without trusting any figure in it.
 *
 * <p>The value is recomputed by following every path, and the bound by one run of JGraphT's
 * Dijkstra for each source. A solution that passes is within its gap of the optimum by weak
 * duality, however it was found.
 */
public final class Verifier {
  private static final double TOLERANCE = 1e-9;

  private Verifier() {}

  /** Returns what, if anything, is wrong with {@code solution} as an answer to its problem. */
  public static Verdict verify(Solution solution) {
    Faults faults = new Faults();
    LengthCheck lengths = new LengthCheck(solution, faults);
    boolean hasRouting = solution.status().hasRouting();
    double value = hasRouting ? new PathCheck(solution, faults).value() : Double.NaN;
    double bound = Double.NaN;
    if (lengths.lengthsAreValid()) {
      if (solution.status() == Status.INFEASIBLE) {
        lengths.checkInfeasibility();
      } else if (hasRouting || !Double.isNaN(solution.bound())) {
        bound = lengths.bound();
      }
    }
    if (faults.isEmpty()) {
      checkClaims(solution, value, bound, lengths, faults);
    }
    return new Verdict(faults.toList(), value, bound);
  }

  private static void checkClaims(
      Solution solution, double value, double bound, LengthCheck lengths, Faults faults) {
    if (!Tolerance.agrees(solution.value(), value, 0)) {
      faults.add("the value is stated as " + solution.value() + " but the paths give " + value);
    }
    if (!Tolerance.agrees(solution.bound(), bound, lengths.boundRounding())) {
      faults.add("the bound is stated as " + solution.bound() + " but the lengths give " + bound);
    }
    double gap = Solution.gap(value, bound);
    if (solution.status() == Status.CERTIFIED && !(gap <= solution.epsilon() + TOLERANCE)) {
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
              if (!lengths.provesIntegralBound(stated, bound)) {
                faults.add(
                    "the integral bound "
                        + stated
                        + " follows from neither the lengths nor the largest demand");
              }
            });
  }
}
