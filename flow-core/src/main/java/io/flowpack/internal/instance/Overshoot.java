package io.flowpack.internal.instance;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;

/**
 * Keeps a bound on cost from passing the cost. A routing may exceed a capacity by the tolerance for
 * free, while lengths charge for that, and huge prices make the difference show.
 */
public final class Overshoot {
  /** Less than this share is rounding, which every check allows. */
  private static final double NOTICEABLE = 1e-7;

  private static final int HALVINGS = 50;

  private Overshoot() {}

  /** Returns the solution, with its lengths scaled down if they prove more than its value. */
  public static Solution trimmed(Instance instance, Solution solution) {
    Objective objective = instance.problem.objective();
    double value = solution.value();
    if (!objective.isCost()
        || instance.problem.network().forcesFlow()
        || !(solution.bound() > value * (1 + NOTICEABLE))) {
      return solution;
    }
    double low = 0;
    double high = 1;
    for (int i = 0; i < HALVINGS && value > 0; i++) {
      double middle = (low + high) / 2;
      if (bound(instance, scaled(solution, middle)) <= value) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] length = scaled(solution, low);
    double bound = bound(instance, length);
    boolean certified = Solution.gap(value, bound) <= solution.epsilon();
    Solution.Builder trimmed =
        solution.toBuilder()
            .bound(bound)
            .lengths(instance.certificate(length))
            .status(certified ? Status.CERTIFIED : Status.FEASIBLE)
            .stoppedEarly(solution.stoppedEarly() && !certified);
    return (solution.integralBound().isPresent() ? trimmed.integralBound(bound) : trimmed).build();
  }

  private static double[] scaled(Solution solution, double factor) {
    return solution.lengths().stream().map(length -> factor * length).toArray();
  }

  private static double bound(Instance instance, double[] length) {
    ArcGraph graph = instance.graph;
    boolean withCost = instance.problem.objective().paysLinkCosts();
    double[] distance =
        instance.distances(
            instance.openOnly(graph.perLink(e -> length[e] + (withCost ? graph.cost[e] : 0))));
    return instance.travel(distance) - graph.volume(length);
  }
}
