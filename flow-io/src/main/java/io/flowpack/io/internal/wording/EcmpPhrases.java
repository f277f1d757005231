package io.flowpack.io.internal.wording;

import io.flowpack.model.Objective;
import io.flowpack.model.Solution;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Rerouting;
import java.math.RoundingMode;

/** Today's routing beside the optimum, in a planner's words. */
public final class EcmpPhrases {
  private EcmpPhrases() {}

  /** Returns what a heading calls a routing. */
  public static String title(Rerouting routing) {
    return routing == Rerouting.ECMP ? "ECMP" : "Best routing";
  }

  /** Whether the solution's question is one that today's routing also answers. */
  public static boolean comparesWithEcmp(Solution solution) {
    Objective objective = solution.problem().objective();
    return solution.status().hasRouting()
        && solution.value() > 0
        && objective.isRatio()
        && solution.problem().protection().isEmpty()
        && !solution.problem().limitsPaths()
        && Ecmp.canWeigh(solution.problem().network());
  }

  public static String ecmp(Ecmp ecmp, Solution solution) {
    double gain =
        ecmp.congestion()
            * (solution.problem().objective().scalesDemands()
                ? solution.value()
                : 1 / solution.value());
    return "Shortest-path routing (ECMP) peaks at "
        + Figures.percent(ecmp.congestion())
        + (gain < 1.005
            ? ", which is as good."
            : ", so traffic engineering carries "
                + Figures.amount(gain, 3, RoundingMode.HALF_EVEN)
                + "× as much.");
  }
}
