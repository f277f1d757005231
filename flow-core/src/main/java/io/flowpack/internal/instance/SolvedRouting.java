package io.flowpack.internal.instance;

import io.flowpack.model.Routing;
import io.flowpack.model.Solution;

/**
 * A routing that keeps the index form of its problem, so that later questions about it need not
 * build that again.
 */
public interface SolvedRouting extends Routing {
  Instance instance();

  SolvedRouting scaledBy(double factor);

  /** Returns a solution's problem in index form. */
  @SuppressWarnings(
      "ReferenceEquality") // Comparing the contents would cost as much as building it.
  static Instance instanceOf(Solution solution) {
    return PairRouting.asRoutes(solution) instanceof SolvedRouting solved
            && solved.instance().problem == solution.problem()
        ? solved.instance()
        : new Instance(solution.problem());
  }
}
