package io.flowpack.io.internal.wording;

import com.google.common.primitives.Ints;
import io.flowpack.Flowpack;
import io.flowpack.io.internal.values.Rates;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Stretch;
import io.flowpack.planning.UpgradePlan;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** A solution's answer and proof in a planner's words, the same in the terminal and the report. */
public final class SolutionPhrases {
  /** Up to this gap, a value may be called the best possible; the next sentence gives the range. */
  private static final double NEAR_ENOUGH = 0.01;

  private SolutionPhrases() {}

  /** Returns what a heading calls the routing that a problem asks for. */
  public static String aim(Problem problem) {
    return switch (problem.objective()) {
          case CONCURRENT, CONGESTION -> "Best routing";
          case MAX_FLOW -> "Most flow";
          case MIN_COST -> "Least cost";
          case UPGRADE -> "Cheapest upgrade";
          case FAIR -> "Fair shares";
        }
        + switch (problem.flow()) {
          case FRACTIONAL -> "";
          case INTEGRAL -> " in whole units";
          case UNSPLITTABLE -> " with one path for each demand";
        };
  }

  /** Returns the answer in one sentence. */
  public static String answer(Solution solution) {
    if (!solution.status().hasRouting()) {
      return solution.status() == Status.INFEASIBLE
          ? solution.problem().objective().buysCapacity()
              ? "The demands do not fit, whatever is bought: "
                  + Labels.anyCapacity(solution.problem().network(), "s")
                  + " that cannot be upgraded are too small."
              : "The demands do not fit: no routing carries them all within capacity."
          : "The solver stopped before it had a valid routing.";
    }
    double value = solution.value();
    String peak =
        solution.status() == Status.CERTIFIED && solution.gap() <= NEAR_ENOUGH
            ? "the best possible peak utilization is "
            : "the best peak utilization found is ";
    return switch (solution.problem().objective()) {
      case CONCURRENT ->
          (value >= 1
                  ? "Every demand can grow "
                      + Figures.amount(value, value < 1.1 ? 4 : 3, RoundingMode.DOWN)
                      + "×"
                  : "Only "
                      + Figures.amount(100 * value, 3, RoundingMode.DOWN)
                      + "% of every demand fits")
              + "; "
              + peak
              + Figures.percent(1 / value)
              + ".";
      case CONGESTION ->
          (value <= 1 + Link.CAPACITY_TOLERANCE
                  ? "All demands fit; "
                  : "Some "
                      + Labels.anyCapacity(solution.problem().network(), "s")
                      + " run over capacity; ")
              + peak
              + Figures.percent(value)
              + ".";
      case FAIR -> FairPhrases.answer(Flowpack.inParts(solution));
      case MAX_FLOW -> carried(solution);
      case MIN_COST -> "All demands fit, at a total cost of " + Figures.amount(value) + ".";
      case UPGRADE -> UpgradePhrases.upgrade(UpgradePlan.of(solution));
    };
  }

  private static String carried(Solution solution) {
    double wanted = totalDemand(solution.problem().demands());
    Network network = solution.problem().network();
    return "The network carries "
        + Figures.rate(solution.value(), network)
        + (Double.isFinite(wanted)
            ? " of the "
                + Figures.rate(wanted, network)
                + " demanded ("
                + Figures.percent(solution.value() / wanted)
                + ")"
            : " in total")
        + (solution.overload() > 1
            ? ", with an overload of "
                + Figures.amount(solution.overload())
                + "× on some link or demand."
            : ".");
  }

  /** Returns what is proved. The range is rounded outwards, so that it stays true. */
  public static String proof(Solution solution) {
    if (!solution.status().hasRouting()) {
      return solution.status() == Status.INFEASIBLE
          ? solution.problem().network().forcesFlow()
              ? "Proved by the node potentials."
              : (solution.problem().network().isPlain()
                      ? "Proved by the link lengths."
                      : "Proved by the lengths.")
                  + (solution.problem().objective().buysCapacity()
                      ? ""
                      : " The objective upgrade finds the cheapest cure.")
          : "Nothing is proved.";
    }
    if (solution.problem().objective().sharesFairly()) {
      return FairPhrases.proof(Flowpack.inParts(solution));
    }
    if (solution.overload() > 1) {
      return "Within capacity, at most "
          + Figures.amount(solution.bound(), 6, RoundingMode.CEILING)
          + unit(solution)
          + " can be carried.";
    }
    double bound = solution.integralBound().orElse(solution.bound());
    double gap = Solution.gap(solution.value(), bound);
    int digits = gap > 0 ? Ints.constrainToRange((int) (2.5 - Math.log10(gap)), 4, 10) : 10;
    String low = Figures.amount(Math.min(solution.value(), bound), digits, RoundingMode.FLOOR);
    String high = Figures.amount(Math.max(solution.value(), bound), digits, RoundingMode.CEILING);
    String label =
        solution.status() == Status.CERTIFIED
            ? "Certified"
            : solution.stoppedEarly() ? "Stopped early" : "Proved";
    return label
        + ": the optimum "
        + (Figures.isExact(gap)
            ? "is " + Figures.amount(solution.value(), 9, RoundingMode.HALF_EVEN) + unit(solution)
            : "lies between " + low + " and " + high + unit(solution) + gapRemark(gap))
        + "."
        + (bound == solution.bound()
            ? ""
            : " The fractional bound is "
                + Figures.amount(solution.bound(), digits, RoundingMode.HALF_EVEN)
                + ".");
  }

  /** A proved range needs more digits than a rate shows, so a flow is in the network's own unit. */
  private static String unit(Solution solution) {
    OptionalDouble unit = solution.problem().network().rateUnit();
    return solution.problem().objective() == Objective.MAX_FLOW && unit.isPresent()
        ? " " + Rates.name(unit.getAsDouble())
        : "";
  }

  public static String stretch(Stretch stretch, Solution solution) {
    boolean backups = solution.problem().protection().isPresent();
    OptionalDouble latencyGap = solution.latencyGap();
    return (backups ? "Working paths are " : "Paths are ")
        + Figures.amount(stretch.mean(), 3, RoundingMode.HALF_EVEN)
        + "× the least latency on average, and "
        + Figures.amount(stretch.worst(), 3, RoundingMode.HALF_EVEN)
        + "× at worst."
        + (latencyGap.isPresent()
            ? shortness(latencyGap.getAsDouble(), backups ? ", with the backups," : "")
            : "");
  }

  private static String shortness(double gap, String including) {
    return Figures.isExact(gap)
        ? " No routing that is as good has" + including + " less in total."
        : " Their total"
            + including
            + " is within "
            + Figures.amount(100 * gap, 2, RoundingMode.CEILING)
            + "% of the least for this result.";
  }

  static String gapRemark(double gap) {
    return Double.isFinite(gap) ? " (gap " + Figures.gap(gap) + ")" : "";
  }

  /** Concurrent flow stores the largest multiple that fits; people want to see today's demands. */
  public static double toStatedDemands(Solution solution) {
    return solution.problem().objective().scalesDemands() && solution.status().hasRouting()
        ? 1 / solution.value()
        : 1;
  }

  public static double totalDemand(List<Demand> demands) {
    return demands.stream().mapToDouble(Demand::amount).sum();
  }

  /** Returns the period with most demand. */
  public static Period busiest(List<Period> periods) {
    return Collections.max(
        periods, Comparator.comparingDouble(period -> totalDemand(period.demands())));
  }
}
