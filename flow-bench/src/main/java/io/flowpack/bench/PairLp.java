package io.flowpack.bench;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Least congestion with backups as an LP: two units of arc flow for each demand, and at most one on
 * any link.
 */
record PairLp(Problem problem) {
  PeerRun solve(ArcLp.Engine engine, double capSeconds) {
    return ArcLp.solve(engine, capSeconds, this::build, peak -> peak);
  }

  private void build(MPSolver solver) {
    List<Link> links = problem.network().links();
    MPVariable peak = solver.makeNumVar(0, POSITIVE_INFINITY, "");
    solver.objective().setCoefficient(peak, 1);
    List<MPConstraint> utilizations =
        links.stream().map(link -> solver.makeConstraint(NEGATIVE_INFINITY, 0)).toList();
    utilizations.forEach(row -> row.setCoefficient(peak, -1));
    for (Demand demand : problem.demands()) {
      List<MPConstraint> balances =
          IntStream.range(0, problem.network().nodes().size())
              .map(node -> node == demand.source() ? 2 : node == demand.target() ? -2 : 0)
              .mapToObj(sent -> solver.makeConstraint(sent, sent))
              .toList();
      for (int e = 0; e < links.size(); e++) {
        MPVariable share = solver.makeNumVar(0, 1, "");
        utilizations.get(e).setCoefficient(share, demand.amount() / links.get(e).capacity());
        balances.get(links.get(e).source()).setCoefficient(share, 1);
        balances.get(links.get(e).target()).setCoefficient(share, -1);
      }
    }
  }
}
