package io.flowpack.io.internal.wording;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.Cut;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What limits a solution, in a planner's words. */
public final class BottleneckPhrases {
  private BottleneckPhrases() {}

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
            .mapToObj(node -> Labels.label(network, node))
            .toList();
    return "They form a cut of "
        + Figures.count(cut.links().length(), "link")
        + " around "
        + Labels.some(side, 4)
        + ": "
        + Figures.amount(cut.demand())
        + " must cross a capacity of "
        + Figures.amount(cut.capacity())
        + ".";
  }

  /** Names the demands with the most flow across a link. */
  public static String largestDemands(Problem problem, Map<Integer, Double> flows, int most) {
    return Labels.some(
        Lists.transform(
            flows.keySet().stream()
                .sorted(
                    Comparator.comparing((Integer k) -> requireNonNull(flows.get(k))).reversed())
                .toList(),
            k -> Labels.demand(problem, k)),
        most);
  }
}
