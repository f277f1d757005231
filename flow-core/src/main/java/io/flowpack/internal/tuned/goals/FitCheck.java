package io.flowpack.internal.tuned.goals;

import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Incumbent;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Optional;

/**
 * Settles whether a min-cost problem's demands fit at all, by minimizing congestion. Tolls alone
 * would take for ever to tell "only just" from "not quite".
 */
final class FitCheck {
  /** Far enough above 1 that rounding cannot explain it, and below the capacity tolerance. */
  private static final double OVERLOADED = 1 + 1e-11;

  /** Less room than this is not worth finding. */
  private static final double NO_ROOM = 1e-7;

  private FitCheck() {}

  /** Whether the descent has run for long, or its bound is running away from any actual cost. */
  static boolean isNeeded(Descent descent) {
    return descent.rounds() >= Tuning.ROUNDS_BEFORE_FEASIBILITY
        || descent.best().bound() > 2 * descent.flows.instance.graph.totalCost(descent.flows.load);
  }

  /** Returns lengths that prove overload; or else anchors the goal at a routing that fits. */
  static Optional<Dual> run(Descent minCost, MinCostGoal goal, Run run) {
    Instance instance = minCost.flows.instance;
    Goal congestion = new CongestionGoal(instance.graph, instance::isOpen);
    Flows flows = new Flows(instance, run);
    flows.adopt(minCost.flows.byOrigin);
    flows.settle();
    Descent descent = new Descent(congestion, flows, congestion.firstSharpness(), run);
    Incumbent best = descent.best();
    descent.runUntil(() -> best.bound() > OVERLOADED || fitsWithMostOfItsRoom(best), () -> {});
    if (best.bound() > OVERLOADED) {
      return Optional.of(best.dual());
    }
    best.primal().filter(primal -> primal.value <= Primal.FITS).ifPresent(goal::anchorAt);
    minCost.offerPrimal();
    return Optional.empty();
  }

  private static boolean fitsWithMostOfItsRoom(Incumbent best) {
    return best.value() <= Primal.FITS && 1 - best.value() >= (1 - best.bound()) / 4 - NO_ROOM;
  }
}
