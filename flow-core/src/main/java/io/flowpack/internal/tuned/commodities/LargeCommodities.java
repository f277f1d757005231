package io.flowpack.internal.tuned.commodities;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.model.Demand;
import java.util.List;
import java.util.stream.IntStream;

/** Tells when {@link CommoditySolver} is likely to beat the loop over paths. */
public final class LargeCommodities {
  /** Each commodity has a graph and a basis of its own, at about 300 bytes an arc. */
  private static final long MOST_ARCS = 3_000_000;

  /** With more, the paths of many commodities together fill the network quickly. */
  private static final int MOST_COMMODITIES = 100;

  /**
   * Demands are large if they are this many times a middling capacity, or have come to use this
   * many paths.
   */
  private static final double LARGE_AMOUNT = 8;

  private static final double MANY_PATHS = 4;

  private LargeCommodities() {}

  /** Whether the method may apply, as far as can be told without a look at each demand. */
  public static boolean mayBeFew(Instance instance) {
    return !hasFixedLinksToUpgrade(instance)
        && instance.limits.isEmpty()
        && !instance.mayUseACapacityTwice()
        && instance.origins.length <= MOST_COMMODITIES;
  }

  static boolean areFew(List<Commodity> all, ArcGraph graph) {
    return all.size() <= MOST_COMMODITIES
        && all.stream().mapToLong(each -> each.openLinks(graph)).sum() <= MOST_ARCS;
  }

  /** A link that is too dear to upgrade would be a hard limit among soft ones. */
  private static boolean hasFixedLinksToUpgrade(Instance instance) {
    return instance.problem.objective().buysCapacity() && Goals.fixesLinks(instance.graph);
  }

  /** Whether most capacities are small beside the mean demand. */
  public static boolean dwarfTheLinks(Instance instance) {
    ArcGraph graph = instance.graph;
    double small =
        instance.problem.demands().stream().mapToDouble(Demand::amount).average().orElse(0)
            / LARGE_AMOUNT;
    return IntStream.range(0, graph.linkCount)
            .filter(graph::isLimited)
            .map(e -> graph.capacity[e] <= small ? 1 : -1)
            .sum()
        > 0;
  }

  /** Whether the average unit of flow belongs to a demand with many paths. */
  public static boolean haveSpread(Flows flows) {
    double beyondMany = 0;
    for (int o = 0; o < flows.amounts.length; o++) {
      int[] firstPath = flows.byOrigin[o].firstPath;
      for (int i = 0; i < flows.amounts[o].length; i++) {
        beyondMany += flows.amounts[o][i] * (firstPath[i + 1] - firstPath[i] - MANY_PATHS);
      }
    }
    return beyondMany >= 0;
  }
}
