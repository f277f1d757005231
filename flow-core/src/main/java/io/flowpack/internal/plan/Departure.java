package io.flowpack.internal.plan;

import io.flowpack.cluster.Cluster;
import io.flowpack.internal.run.Leash;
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
final class Departure implements Serializable {
  private static final long serialVersionUID = 1;

  /** What stays the same from pass to pass, and so is sent only once. */
  record Ground(ScenarioSet scenarios, Circuits circuits, Leash leash) implements Serializable {}

  private final Cluster.Shared<Ground> ground;
  private final OriginFlow[] paths;
  private final double[] repairLength;
  private final double[] tolls;
  private transient @Nullable SharedRouting routing;

  Departure(
      Cluster.Shared<Ground> ground, OriginFlow[] paths, double[] repairLength, double[] tolls) {
    this.ground = ground;
    this.paths = paths.clone();
    this.repairLength = repairLength;
    this.tolls = tolls;
  }

  private synchronized SharedRouting routing() {
    if (routing == null) {
      Flows flows = new Flows(ground.get().scenarios().instance, ground.get().leash().run(1));
      flows.adopt(paths);
      routing = new SharedRouting(flows);
    }
    return routing;
  }

  ScenarioFit.Finding solve(int scenario, double[] capacity, ScenarioFit.Care care) {
    Ground on = ground.get();
    return new ScenarioFit(
            on.scenarios(), on.circuits(), scenario, capacity, care, on.leash().run(care.gap()))
        .solveFrom(routing(), tolls, repairLength);
  }
}
