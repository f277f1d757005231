package io.flowpack.io.internal.wording;

import io.flowpack.model.Solution;
import io.flowpack.planning.Rerouting;
import java.math.RoundingMode;

/** One state of a network that is being edited, in a planner's words. */
public final class WhatIfPhrases {
  /**
   * The figures of one state.
   *
   * @param peak the highest utilization under the routing that was asked for
   * @param best the same under the best routing that was found
   * @param lost the total of the demands that have no path, with its unit
   */
  public record Peaks(
      double peak, double best, double bound, String lost, int lostCount, int routedCount) {}

  private WhatIfPhrases() {}

  public static String answer(Peaks now, Rerouting routing) {
    if (now.routedCount == 0) {
      return now.lostCount == 0 ? "There are no demands yet." : "Every demand is cut off.";
    }
    String peak =
        (routing == Rerouting.ECMP ? "ECMP peaks at " : "The best routing peaks at ")
            + Figures.percent(now.peak);
    String verdict =
        Figures.fits(now.peak)
            ? "fits"
            : routing == Rerouting.ECMP || !Figures.fits(now.bound)
                ? "does not fit"
                : "may or may not fit";
    return now.lostCount == 0
        ? peak + ", so the traffic " + verdict + "."
        : Figures.count(now.lostCount, "demand")
            + (now.lostCount == 1 ? " is" : " are")
            + " cut off, "
            + now.lost
            + " in all. "
            + peak
            + ", so the rest "
            + verdict
            + ".";
  }

  public static String proof(Peaks now, Rerouting routing) {
    if (now.routedCount == 0) {
      return "";
    }
    return (routing == Rerouting.ECMP
            ? "The best routing peaks at " + Figures.percent(now.best) + ". "
            : "")
        + "Proved: no routing peaks below "
        + Figures.leastPercent(now.bound)
        + "."
        + (Figures.fits(now.bound) && !Figures.fits(now.best)
            ? " A smaller --epsilon narrows that."
            : "");
  }

  /** Two peaks that are each known only within a gap may differ for no reason. */
  public static String change(Peaks start, Peaks now, Rerouting routing) {
    if (start.routedCount + start.lostCount == 0) {
      return "";
    }
    double points = 100 * (now.peak - start.peak);
    boolean withinGaps =
        routing == Rerouting.OPTIMAL && now.bound <= start.peak && start.bound <= now.peak;
    return "Without the edits the peak is "
        + Figures.percent(start.peak)
        + (start.lostCount > 0 ? ", with " + start.lost + " cut off" : "")
        + (now.routedCount == 0
            ? "."
            : Figures.isExact(Solution.gap(start.peak, now.peak))
                ? "; they leave it as it is."
                : withinGaps
                    ? "; any change is within the gap."
                    : "; they "
                        + (points > 0 ? "raise" : "lower")
                        + " it by "
                        + Figures.amount(Math.abs(points), 3, RoundingMode.HALF_EVEN)
                        + " points.");
  }
}
