package io.flowpack.bench;

import static com.google.common.base.Preconditions.checkState;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.flowpack.model.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Max-min fair shares by a series of linear programs: each raises the lowest share, and its duals
 * say who stops.
 */
final class FairLps {
  /**
   * Both restart from their last basis. HiGHS is left out, as OR-Tools does not pass on its duals.
   */
  static final List<ArcLp.Engine> ENGINES =
      List.of(
          new ArcLp.Engine("GLOP", "GLOP", "use_preprocessing: false"),
          new ArcLp.Engine("CLP", "CLP", ""));

  private final Problem problem;

  FairLps(Problem problem) {
    this.problem = problem;
  }

  /** Its value is the mean share. */
  PeerRun solve(ArcLp.Engine engine, double capSeconds) {
    MPSolver solver = ArcLp.solver(engine);
    try {
      MPVariable[] shares = solver.makeNumVarArray(problem.demands().size(), 0, 1);
      addRouting(solver, shares);
      MPVariable level = solver.makeNumVar(0, 1, "");
      solver.objective().setCoefficient(level, -1);
      Map<Integer, MPConstraint> rising = new LinkedHashMap<>();
      for (int k = 0; k < shares.length; k++) {
        MPConstraint above = solver.makeConstraint(0, POSITIVE_INFINITY);
        above.setCoefficient(shares[k], 1);
        above.setCoefficient(level, -1);
        rising.put(k, above);
      }
      solver.setSolverSpecificParametersAsString(engine.parameters());
      double total = 0;
      long start = System.nanoTime();
      while (!rising.isEmpty()) {
        double left = capSeconds - (System.nanoTime() - start) * 1e-9;
        solver.setTimeLimit((long) Math.ceil(1000 * left));
        if (left <= 0 || !ArcLp.solvesToOptimality(solver)) {
          // It ran out of time, or of accuracy.
          return PeerRun.capped(capSeconds);
        }
        double reached = level.solutionValue();
        List<Integer> stopped =
            rising.keySet().stream()
                .filter(
                    k ->
                        reached > 1 - 1e-7
                            || Math.abs(requireNonNull(rising.get(k)).dualValue()) > 1e-7)
                .toList();
        checkState(!stopped.isEmpty(), "%s gives no duals", engine.name());
        for (int k : stopped) {
          requireNonNull(rising.remove(k)).setCoefficient(level, 0);
          shares[k].setLb(Math.max(0, reached - 1e-7));
          total += reached;
        }
      }
      return new PeerRun(
          engine.name(), true, (System.nanoTime() - start) * 1e-9, total / shares.length);
    } finally {
      solver.delete();
    }
  }

  private void addRouting(MPSolver solver, MPVariable[] shares) {
    ArcLp lp = new ArcLp(problem);
    lp.addFlows(
        solver,
        problem.network().links().stream()
            .map(link -> solver.makeConstraint(NEGATIVE_INFINITY, link.capacity() / lp.unit))
            .toList(),
        origin -> {
          List<MPConstraint> balances =
              Stream.generate(() -> solver.makeConstraint(0, 0))
                  .limit(problem.network().nodes().size())
                  .toList();
          IntStream.range(0, origin.size())
              .forEach(
                  i ->
                      balances
                          .get(origin.targets[i])
                          .setCoefficient(shares[origin.demands[i]], -origin.amounts[i] / lp.unit));
          return Optional.of(balances);
        });
  }
}
