package io.flowpack.internal.sweep;

import com.google.common.math.IntMath;
import com.google.common.primitives.Ints;
import io.flowpack.cluster.Cluster;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.run.RunHandle;
import io.flowpack.internal.scenarios.Conditions;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.model.Link;
import java.io.Serializable;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Scenarios to solve, handed out by ranges of their indices. */
public final class SweepJob implements Serializable {
  private static final long serialVersionUID = 1;

  /** On a cluster: enough tasks to even out the work, each short enough to lose. */
  private static final int TASKS_PER_SLOT = 16;

  private static final int MOST_PER_TASK = 256;

  private final ScenarioSolver solver;
  private final ScenarioSet swept;
  private final int[] indices;
  private final double epsilon;
  private final RunHandle handle;

  /** Takes indices into {@code swept}, which may have other failures than the solver's own set. */
  public SweepJob(
      ScenarioSolver solver, ScenarioSet swept, int[] indices, double epsilon, Run run) {
    this.solver = solver;
    this.swept = swept;
    this.indices = indices;
    this.epsilon = epsilon;
    handle = new RunHandle(run);
  }

  public void runOn(Cluster cluster, Consumer<SweepBatch> results, BooleanSupplier shouldStop) {
    int size =
        cluster.isLocal()
            ? 1
            : Ints.constrainToRange(
                indices.length / (TASKS_PER_SLOT * cluster.slots()), 1, MOST_PER_TASK);
    Cluster.Shared<SweepJob> shared = cluster.share(this);
    try {
      cluster.run(
          IntMath.divide(indices.length, size, RoundingMode.CEILING),
          task -> shared.get().solve(task * size, size),
          results,
          shouldStop);
    } finally {
      shared.release();
    }
  }

  private SweepBatch solve(int from, int count) {
    List<Link> links = swept.instance.problem.network().capacities();
    SweepBatch batch = new SweepBatch(links.size());
    for (int i = from; i < Math.min(indices.length, from + count); i++) {
      int index = indices[i];
      Conditions conditions = swept.conditions(index);
      solver
          .solve(conditions, handle.run(epsilon))
          .ifPresent(
              outcome ->
                  batch.add(
                      new ScenarioFigures(
                          index, outcome.lost, outcome.congestion, outcome.best.dual.bound),
                      e -> conditions.utilization(links.get(e), e, outcome.load[e])));
    }
    return batch;
  }
}
