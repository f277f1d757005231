package io.flowpack.io.internal.writers;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes the problems that DIMACS can hold: one commodity on one-way links of limited capacity. */
public final class DimacsWriter {
  private DimacsWriter() {}

  public static void write(Problem problem, Writer out) throws IOException {
    Network network = problem.network();
    boolean minCost = problem.objective().paysLinkCosts();
    checkArgument(
        minCost || problem.objective().capsDemands(),
        "DIMACS holds only the objectives max-flow and min-cost");
    checkArgument(
        network.links().stream()
            .noneMatch(link -> link.shared() || Double.isInfinite(link.capacity())),
        "DIMACS holds only one-way links of limited capacity; for one commodity, --links duplex"
            + " gives the same optimum as shared links");
    out.write(
        "p "
            + (minCost ? "min " : "max ")
            + network.nodes().size()
            + " "
            + network.links().size()
            + "\n");
    out.write(minCost ? supplies(problem.demands()) : terminals(problem.demands()));
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      out.write(
          "a "
              + (link.source() + 1)
              + " "
              + (link.target() + 1)
              + (minCost
                  ? " "
                      + Figures.exact(network.traits(e).minimumLoad())
                      + " "
                      + Figures.exact(link.capacity())
                      + " "
                      + Figures.exact(network.netCost(e))
                  : " " + Figures.exact(link.capacity()))
              + "\n");
    }
  }

  private static String terminals(List<Demand> demands) {
    Demand only = demands.get(0);
    checkArgument(
        demands.size() == 1 && Double.isInfinite(only.amount()),
        "DIMACS max-flow holds only a single, unlimited demand");
    return "n " + (only.source() + 1) + " s\nn " + (only.target() + 1) + " t\n";
  }

  /** Demands with one source, or one target, are as good as one commodity. */
  private static String supplies(List<Demand> demands) {
    checkArgument(
        demands.stream().map(Demand::source).distinct().count() <= 1
            || demands.stream().map(Demand::target).distinct().count() == 1,
        "DIMACS holds one commodity, so the demands must all share their source or their target");
    Map<Integer, Double> supplies = new TreeMap<>();
    for (Demand demand : demands) {
      supplies.merge(demand.source(), demand.amount(), Double::sum);
      supplies.merge(demand.target(), -demand.amount(), Double::sum);
    }
    return supplies.entrySet().stream()
        .map(node -> "n " + (node.getKey() + 1) + " " + Figures.exact(node.getValue()) + "\n")
        .collect(joining());
  }
}
