package io.flowpack.io.internal.wording;

import io.flowpack.planning.UpgradePlan;
import java.math.RoundingMode;

/** What to buy, in a planner's words. */
public final class UpgradePhrases {
  private UpgradePhrases() {}

  public static String upgrade(UpgradePlan plan) {
    long links = plan.added().stream().filter(added -> added > 0).count();
    return links == 0
        ? "All demands fit without added capacity."
        : "Adding "
            + Figures.rate(plan.added().stream().sum(), plan.network())
            + " of capacity on "
            + Figures.count(links, "link")
            + " makes all demands fit, at a cost of "
            + Figures.money(plan.cost(), plan.network())
            + ".";
  }

  public static String modules(UpgradePlan plan) {
    return "In whole modules the cost is "
        + Figures.money(plan.cost(), plan.network())
        + "; no plan, even in fractions, costs less"
        + (Figures.isLeast(plan.cost(), plan.bound())
            ? ""
            : " than "
                + Figures.inCurrency(
                    Figures.amount(plan.bound(), 4, RoundingMode.FLOOR), plan.network()))
        + ".";
  }
}
