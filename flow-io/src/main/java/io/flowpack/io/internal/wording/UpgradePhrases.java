package io.flowpack.io.internal.wording;

import io.flowpack.planning.UpgradePlan;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;

/** What to buy, in a planner's words. */
public final class UpgradePhrases {
  private UpgradePhrases() {}

  public static String upgrade(UpgradePlan plan) {
    List<Integer> bought =
        IntStream.range(0, plan.added().length())
            .filter(e -> plan.added().get(e) > 0)
            .boxed()
            .toList();
    return bought.isEmpty()
        ? "All demands fit without added capacity."
        : "Adding "
            + Figures.rate(plan.added().stream().sum(), plan.network())
            + " of capacity on "
            + Labels.count(plan.network(), bought, "link")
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
