package io.flowpack.internal.tuned.goals;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.tuned.loop.Goal;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes the goal of each objective. */
public final class Goals {
  private Goals() {}

  public static Goal of(Instance instance, double epsilon) {
    return of(instance, epsilon, LatencyPenalty.NONE);
  }

  /** Returns the goal with a penalty on all load, where the objective has no cost of its own. */
  public static Goal of(Instance instance, double epsilon, LatencyPenalty penalty) {
    return switch (instance.problem.objective()) {
      case CONCURRENT, CONGESTION, FAIR ->
          new CongestionGoal(instance.graph, instance::isOpen, penalty);
      case MAX_FLOW -> new MaxFlowGoal(instance.graph, penalty);
      case MIN_COST -> new MinCostGoal(instance.graph, epsilon);
      case UPGRADE -> new UpgradeGoal(instance.graph, epsilon, penalty);
    };
  }

  public static Goal minCost(ArcGraph graph, double epsilon) {
    return new MinCostGoal(graph, epsilon);
  }

  /**
   * Returns the mean of the ordinary ones among these costs or prices, or 1 if none is positive.
   */
  public static double typical(double[] prices) {
    return OrdinaryPrices.among(Arrays.stream(prices)).typical();
  }

  /** Whether upgrade starts with some links fixed, as their prices are huge. */
  public static boolean fixesLinks(ArcGraph graph) {
    OrdinaryPrices ordinary = OrdinaryPrices.among(Arrays.stream(graph.price));
    return IntStream.range(0, graph.linkCount).anyMatch(e -> ordinary.fixes(graph, e));
  }

  public static Goal upgrade(ArcGraph graph, double epsilon) {
    return new UpgradeGoal(graph, epsilon, LatencyPenalty.NONE);
  }

  /** Returns least congestion over the links that are open. */
  public static Goal congestion(ArcGraph graph, IntPredicate open) {
    return new CongestionGoal(graph, open, LatencyPenalty.NONE);
  }

  /** The same, starting from earlier lengths as if they had left this gap, unless all are zero. */
  public static Goal congestion(ArcGraph graph, IntPredicate open, double[] length, double gap) {
    Goal goal = congestion(graph, open);
    goal.startFrom(length, gap, graph);
    return goal;
  }
}
