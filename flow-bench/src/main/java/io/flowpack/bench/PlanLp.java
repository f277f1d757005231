package io.flowpack.bench;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The whole linear program of a plan: the arc flows of every scenario, over shared purchases. */
final class PlanLp {
  /** Above this, building the program takes more memory than the benchmark has. */
  private static final long MOST_VARIABLES = 5_000_000;

  private final Study study;
  private final List<Link> links;
  private final double unit;

  PlanLp(Study study) {
    this.study = study;
    links = study.network().links();
    unit = links.stream().mapToDouble(Link::capacity).average().orElseThrow();
  }

  long variables() {
    return (long) study.size()
        * links.size()
        * study.periods().get(0).demands().stream().map(Demand::source).distinct().count();
  }

  boolean fitsInMemory() {
    return variables() <= MOST_VARIABLES;
  }

  PeerRun solve(ArcLp.Engine engine, double capSeconds, Runnable whenBuilt) {
    return ArcLp.solve(
        engine,
        capSeconds,
        solver -> {
          build(solver);
          whenBuilt.run();
        },
        objective -> objective * unit);
  }

  private void build(MPSolver solver) {
    MPVariable[] added = new MPVariable[links.size()];
    for (Scenario circuit : Scenarios.circuits(study.network())) {
      MPVariable bought = solver.makeNumVar(0, POSITIVE_INFINITY, "");
      solver
          .objective()
          .setCoefficient(
              bought,
              circuit.failedLinks().stream()
                  .mapToDouble(e -> links.get(e).upgradeCost())
                  .max()
                  .orElseThrow());
      circuit.failedLinks().forEach(e -> added[e] = bought);
    }
    for (int s = 0; s < study.size(); s++) {
      ImmutableIntArray failed = study.get(s).failure().failedLinks();
      List<MPConstraint> capacities = new ArrayList<>();
      for (int e = 0; e < links.size(); e++) {
        capacities.add(
            solver.makeConstraint(
                NEGATIVE_INFINITY, failed.contains(e) ? 0 : links.get(e).capacity() / unit));
        if (!failed.contains(e) && added[e] != null) {
          capacities.get(e).setCoefficient(added[e], -1);
        }
      }
      Period period = study.demands(study.get(s));
      Set<Integer> lost =
          Set.copyOf(
              new Instance(period.on(study.network(), Objective.UPGRADE, FlowKind.FRACTIONAL))
                  .unreachable(e -> !failed.contains(e))
                  .asList());
      new ArcLp(
              period
                  .keeping(k -> !lost.contains(k))
                  .on(study.network(), Objective.UPGRADE, FlowKind.FRACTIONAL))
          .addFlows(solver, capacities, origin -> Optional.empty());
    }
  }
}
