package io.flowpack.io.internal.wording;

import io.flowpack.model.Demand;
import io.flowpack.model.FairLevel;
import io.flowpack.model.Network;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Fair shares in a planner's words. */
public final class FairPhrases {
  private FairPhrases() {}

  static String answer(Solution solution) {
    List<Demand> demands = solution.problem().demands();
    if (solution.levels().isEmpty() && solution.status() == Status.CERTIFIED) {
      return "Every demand gets "
          + (solution.value() >= 1 - 1e-9 ? "all" : "at least " + share(leastShare(solution)))
          + " of what it asks.";
    }
    double carried = IntStream.range(0, demands.size()).mapToDouble(solution::routed).sum();
    long held = solution.levels().stream().mapToLong(level -> level.demands().length()).sum();
    return "Shared fairly, every demand gets at least "
        + share(leastShare(solution))
        + "; "
        + Figures.amount((double) held)
        + " of "
        + Figures.amount(demands.size())
        + " are held back, and "
        + Figures.percent(carried / SolutionPhrases.totalDemand(demands))
        + " of all traffic is carried.";
  }

  private static double leastShare(Solution solution) {
    return IntStream.range(0, solution.problem().demands().size())
        .mapToDouble(k -> solution.routed(k) / solution.problem().demands().get(k).amount())
        .min()
        .orElseThrow();
  }

  public static String share(double share) {
    return Figures.amount(100 * share, 3, RoundingMode.FLOOR) + "%";
  }

  static String proof(Solution solution) {
    double[] bound = new double[solution.problem().demands().size()];
    Arrays.fill(bound, 1);
    solution.levels().forEach(level -> level.demands().forEach(k -> bound[k] = level.bound()));
    double shortfall =
        IntStream.range(0, bound.length)
            .filter(k -> bound[k] > 0)
            .mapToDouble(
                k ->
                    1
                        - solution.routed(k)
                            / solution.problem().demands().get(k).amount()
                            / bound[k])
            .reduce(0, Math::max);
    return (solution.status() == Status.CERTIFIED ? "Certified" : "Stopped early")
        + ": each share is "
        + (Figures.isExact(shortfall) ? "at" : "within " + Figures.gap(shortfall) + " of")
        + " its bound, and no level can pass its bound unless an earlier one gets less than its"
        + " own.";
  }

  /** Names the links that hold a level back, the most important first. */
  public static String links(Network network, FairLevel level) {
    return Labels.links(
        network,
        IntStream.range(0, level.links().length())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -level.lengths().get(i)))
            .map(level.links()::get)
            .toList(),
        2);
  }
}
