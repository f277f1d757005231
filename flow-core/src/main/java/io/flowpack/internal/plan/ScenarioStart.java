package io.flowpack.internal.plan;

import io.flowpack.cluster.Cluster;
import io.flowpack.internal.run.RunHandle;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.internal.tuned.restarts.SharedRouting;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A routing of the intact network over one plan, from which scenarios are solved, here or on a
 * cluster.
 */
final class ScenarioStart implements Serializable {
  private static final long serialVersionUID = 1;

  /** What stays the same from pass to pass, and so is sent only once. */
  record PlanningProblem(ScenarioSet scenarios, Circuits circuits, RunHandle handle)
      implements Serializable {}

  private final Cluster.Shared<PlanningProblem> problem;
  private final OriginFlow[] paths;

  /** The length of each link, for a scenario in which it turns out to have no capacity. */
  private final double[] lastResort;

  private final double[] tolls;
  private transient @Nullable SharedRouting routing;

  ScenarioStart(
      Cluster.Shared<PlanningProblem> problem,
      OriginFlow[] paths,
      double[] lastResort,
      double[] tolls) {
    this.problem = problem;
    this.paths = paths.clone();
    this.lastResort = lastResort;
    this.tolls = tolls;
  }

  private synchronized SharedRouting routing() {
    if (routing == null) {
      Flows flows = new Flows(problem.get().scenarios().instance, problem.get().handle().run(1));
      flows.adopt(paths);
      routing = new SharedRouting(flows);
    }
    return routing;
  }

  ScenarioFit.Finding solve(int scenario, double[] capacity, ScenarioFit.Precision precision) {
    PlanningProblem on = problem.get();
    return new ScenarioFit(
            on.scenarios(),
            on.circuits(),
            scenario,
            capacity,
            precision,
            on.handle().run(precision.gap()))
        .solveFrom(routing(), tolls, lastResort);
  }
}
