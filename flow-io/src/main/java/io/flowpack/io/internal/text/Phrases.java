package io.flowpack.io.internal.text;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Cut;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.UpgradePlan;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A result in a planner's words, the same in the terminal and in the report. */
public final class Phrases {
  private Phrases() {}

  /** Returns the answer in one sentence. */
  public static String answer(Solution solution) {
    if (!solution.status().hasRouting()) {
      return solution.status() == Status.INFEASIBLE
          ? "The demands do not fit: no routing carries them all within capacity."
          : "The solver stopped before it had a valid routing.";
    }
    double value = solution.value();
    String peak =
        solution.status() == Status.CERTIFIED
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
                  : "Some links run over capacity; ")
              + peak
              + Figures.percent(value)
              + ".";
      case MAX_FLOW -> carried(solution);
      case MIN_COST -> "All demands fit, at a total cost of " + Figures.amount(value) + ".";
      case UPGRADE -> upgrade(UpgradePlan.of(solution));
    };
  }

  private static String carried(Solution solution) {
    double wanted = totalDemand(solution.problem().demands());
    return "The network carries "
        + Figures.amount(solution.value())
        + (Double.isFinite(wanted)
            ? " of the "
                + Figures.amount(wanted)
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

  public static String upgrade(UpgradePlan plan) {
    long links = plan.added().stream().filter(added -> added > 0).count();
    return links == 0
        ? "All demands fit without added capacity."
        : "Adding "
            + Figures.amount(plan.added().stream().sum())
            + " of capacity on "
            + Figures.count(links, "link")
            + " makes all demands fit, at a cost of "
            + Figures.amount(plan.cost())
            + ".";
  }

  public static String modules(UpgradePlan plan) {
    return "In whole modules the cost is "
        + Figures.amount(plan.cost())
        + "; no plan, even in fractions, costs less than "
        + Figures.amount(plan.bound(), 4, RoundingMode.FLOOR)
        + ".";
  }

  /** Returns what is proved. The range is rounded outwards, so that it stays true. */
  public static String proof(Solution solution) {
    if (!solution.status().hasRouting()) {
      return solution.status() == Status.INFEASIBLE
          ? "Proved by the link lengths. The objective upgrade finds the cheapest cure."
          : "Nothing is proved.";
    }
    if (solution.overload() > 1) {
      return "Within capacity, at most "
          + Figures.amount(solution.bound(), 6, RoundingMode.CEILING)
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
        + (low.equals(high) ? "is " + low : "lies between " + low + " and " + high + gapRemark(gap))
        + "."
        + (bound == solution.bound()
            ? ""
            : " The fractional bound is "
                + Figures.amount(solution.bound(), digits, RoundingMode.HALF_EVEN)
                + ".");
  }

  private static String gapRemark(double gap) {
    return Double.isFinite(gap)
        ? " (gap " + Figures.amount(100 * gap, 2, RoundingMode.CEILING) + "%)"
        : "";
  }

  /** Whether the solution's question is one that today's routing also answers. */
  public static boolean comparesWithEcmp(Solution solution) {
    Objective objective = solution.problem().objective();
    return solution.status().hasRouting()
        && solution.value() > 0
        && (objective == Objective.CONCURRENT || objective == Objective.CONGESTION);
  }

  public static String ecmp(Ecmp ecmp, Solution solution) {
    double gain =
        ecmp.congestion()
            * (solution.problem().objective() == Objective.CONCURRENT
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

  /** Says what a bottleneck's price means. */
  public static String price(Solution solution) {
    if (!solution.status().hasRouting()) {
      return "Price is each link's weight in the proof; these links are too small together.";
    }
    return "Price is "
        + switch (solution.problem().objective()) {
          case CONCURRENT -> "the growth factor gained";
          case CONGESTION -> "the fall in peak utilization (1 is 100 points)";
          case MAX_FLOW -> "the flow gained";
          case MIN_COST -> "the routing cost saved";
          case UPGRADE -> "the upgrade cost saved";
        }
        + " for each unit of capacity added, until another link binds.";
  }

  public static String cut(Network network, Cut cut) {
    boolean fewInside = 2 * cut.nodes().length() <= network.nodes().size();
    Set<Integer> inside = new HashSet<>(cut.nodes().asList());
    List<String> side =
        IntStream.range(0, network.nodes().size())
            .filter(node -> inside.contains(node) == fewInside)
            .mapToObj(node -> label(network, node))
            .toList();
    return "They form a cut of "
        + Figures.count(cut.links().length(), "link")
        + " around "
        + some(side, 4)
        + ": "
        + Figures.amount(cut.demand())
        + " must cross a capacity of "
        + Figures.amount(cut.capacity())
        + ".";
  }

  /** Returns the answer of a failure sweep in one sentence. */
  public static String answer(FailureSweep sweep) {
    List<ScenarioResult> results = sweep.results();
    if (results.isEmpty()) {
      return "No scenario was finished.";
    }
    long cutting = results.stream().filter(result -> result.lostDemand() > 0).count();
    long overloading =
        results.stream()
            .filter(result -> result.congestion() > 1 + Link.CAPACITY_TOLERANCE)
            .count();
    ScenarioResult fullest =
        Collections.max(results, Comparator.comparingDouble(ScenarioResult::congestion));
    String verdict =
        cutting + overloading == 0
            ? "All demands still fit in each of " + Figures.count(results.size(), "scenario")
            : "Of "
                + Figures.count(results.size(), "scenario")
                + ", "
                + (cutting == 0 ? "none" : cutting)
                + (cutting < 2 ? " cuts" : " cut")
                + " off demand and "
                + (overloading == 0 ? "none" : overloading)
                + (overloading < 2 ? " overloads" : " overload")
                + " a link";
    return verdict
        + "; the highest peak utilization is "
        + Figures.percent(fullest.congestion())
        + ", when "
        + fullest.scenario().name()
        + " fails.";
  }

  public static String proof(FailureSweep sweep) {
    double gap =
        sweep.results().stream()
            .mapToDouble(result -> Solution.gap(result.congestion(), result.bound()))
            .max()
            .orElse(0);
    return "With nothing failed the peak is "
        + Figures.percent(peak(sweep.intact()))
        + ". Each peak is proved within "
        + Figures.amount(100 * gap, 2, RoundingMode.CEILING)
        + "% of the best rerouting."
        + (sweep.isComplete()
            ? ""
            : " Stopped early, after "
                + sweep.results().size()
                + " of "
                + sweep.scenarios().size()
                + " scenarios.");
  }

  /** Returns the peak utilization at the demands as given, for congestion or concurrent flow. */
  public static double peak(Solution solution) {
    return solution.problem().objective() == Objective.CONCURRENT
        ? 1 / solution.value()
        : solution.value();
  }

  /** Concurrent flow stores the largest multiple that fits; people want to see today's demands. */
  public static double toStatedDemands(Solution solution) {
    return solution.problem().objective() == Objective.CONCURRENT && solution.status().hasRouting()
        ? 1 / solution.value()
        : 1;
  }

  public static double totalDemand(List<Demand> demands) {
    return demands.stream().mapToDouble(Demand::amount).sum();
  }

  public static String link(Network network, int index) {
    Link link = network.links().get(index);
    return label(network, link.source())
        + (link.shared() ? " ↔ " : " → ")
        + label(network, link.target());
  }

  public static String demand(Problem problem, int index) {
    Demand demand = problem.demands().get(index);
    return label(problem.network(), demand.source())
        + " → "
        + label(problem.network(), demand.target());
  }

  /** Names the demands with the most flow across a link. */
  public static String largestDemands(Problem problem, Map<Integer, Double> flows, int most) {
    return some(
        Lists.transform(
            flows.keySet().stream()
                .sorted(
                    Comparator.comparing((Integer k) -> requireNonNull(flows.get(k))).reversed())
                .toList(),
            k -> demand(problem, k)),
        most);
  }

  public static String some(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? " and " + Figures.amount(names.size() - most) + " more" : "");
  }

  public static String label(Network network, int node) {
    return network.nodes().get(node).label();
  }
}
