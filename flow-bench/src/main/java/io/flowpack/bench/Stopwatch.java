package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.math.Quantiles;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.PathChoice;
import io.flowpack.certificate.Verdict;
import io.flowpack.certificate.Verifier;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.ArrayList;
import java.util.List;

/** Times work as the median of as many runs as fit in about a second, and at least three. */
final class Stopwatch {
  private static final double BUDGET_SECONDS = 1;
  private static final int LEAST_RUNS = 3;

  private Stopwatch() {}

  static double once(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) * 1e-9;
  }

  static double median(Runnable work) {
    System.gc();
    List<Double> runs = new ArrayList<>();
    for (double total = 0;
        total < BUDGET_SECONDS || runs.size() < LEAST_RUNS;
        total += runs.get(runs.size() - 1)) {
      runs.add(once(work));
    }
    return Quantiles.median().compute(runs);
  }

  /** Times a solve to its certificate, having checked that its result is certified. */
  static double solve(Problem problem, Options options) {
    Options any = options.withPaths(PathChoice.ANY);
    checked(Flowpack.solve(problem, any), true);
    return median(() -> Flowpack.solve(problem, any));
  }

  static Solution checked(Solution solution, boolean mustBeCertified) {
    Verdict verdict = Verifier.verify(solution);
    checkState(verdict.holds(), "the verifier rejects %s: %s", solution, verdict.faults());
    checkState(
        !mustBeCertified || solution.status() == Status.CERTIFIED, "not certified: %s", solution);
    return solution;
  }
}
