package io.flowpack.internal.tuned.goals;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.tuned.loop.Goal;
import java.util.function.IntPredicate;

/** Makes the goal of each objective. */
public final class Goals {
  private Goals() {}

  public static Goal of(Instance instance, double epsilon) {
    return switch (instance.problem.objective()) {
      case CONCURRENT, CONGESTION -> congestion(instance.graph, instance::isOpen);
      case MAX_FLOW -> new MaxFlowGoal(instance.graph);
      case MIN_COST -> new MinCostGoal(instance.graph, epsilon);
      case UPGRADE -> new UpgradeGoal(instance.graph, epsilon);
    };
  }

  /** Returns least congestion over the links that are open. */
  public static Goal congestion(ArcGraph graph, IntPredicate open) {
    return new CongestionGoal(graph, open);
  }
}
