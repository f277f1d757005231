package io.flowpack.io.internal.writers;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes the arc formulation with demands merged by source. The variable f3_7 is the flow from
 * source node 3 on link 7, and b3_7 its flow backwards on a shared link.
 */
public final class LpWriter {
  private final Problem problem;
  private final Objective objective;
  private final List<Link> links;
  private final Writer out;

  /**
   * Flows are counted in this unit, since solvers' absolute tolerances fail on amounts in bit/s.
   */
  private final double unit;

  private final Map<Integer, List<Integer>> demandsBySource;

  public LpWriter(Problem problem, Writer out) {
    this.problem = problem;
    this.out = out;
    objective = problem.objective();
    links = problem.network().links();
    double magnitude =
        (magnitude(links.stream().mapToDouble(Link::capacity))
                + magnitude(problem.demands().stream().mapToDouble(Demand::amount)))
            / 2;
    unit = Math.pow(10, Math.rint(magnitude));
    demandsBySource =
        IntStream.range(0, problem.demands().size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> problem.demands().get(k).source(), TreeMap::new, Collectors.toList()));
    if (demandsBySource.isEmpty()) {
      demandsBySource.put(0, List.of());
    }
  }

  private static double magnitude(DoubleStream amounts) {
    return amounts
        .filter(amount -> amount > 0 && Double.isFinite(amount))
        .map(Math::log10)
        .average()
        .orElse(0);
  }

  public void write() throws IOException {
    out.write(
        "\\ Flowpack: "
            + objective
            + ", with flows in units of "
            + Figures.exact(unit)
            + "\n"
            + (objective.isMaximized() ? "Maximize" : "Minimize")
            + "\n value:");
    writeObjective();
    out.write("\nSubject To\n");
    for (int e = 0; e < links.size(); e++) {
      writeCapacity(e);
    }
    for (Map.Entry<Integer, List<Integer>> origin : demandsBySource.entrySet()) {
      writeBalances(origin.getKey(), origin.getValue());
    }
    out.write("Bounds\n");
    for (int k = 0; objective.capsDemands() && k < problem.demands().size(); k++) {
      double amount = problem.demands().get(k).amount() / unit;
      out.write(Double.isFinite(amount) ? " d" + k + " <= " + Figures.exact(amount) + "\n" : "");
    }
    out.write("End\n");
  }

  private void writeObjective() throws IOException {
    out.write(term(objective.isRatio() ? 1 : 0, "factor"));
    for (int k = 0; objective.capsDemands() && k < problem.demands().size(); k++) {
      out.write(term(unit, "d" + k));
    }
    for (int e = 0; e < links.size(); e++) {
      if (objective.paysLinkCosts()) {
        writeLoad(e, problem.network().netCost(e) * unit);
      } else if (isForSale(e)) {
        out.write(term(links.get(e).upgradeCost() * unit, "added" + e));
      }
    }
  }

  private boolean isForSale(int e) {
    return objective.buysCapacity() && Double.isFinite(links.get(e).upgradeCost());
  }

  private void writeCapacity(int e) throws IOException {
    double minimum = problem.network().traits(e).minimumLoad();
    if (minimum > 0) {
      out.write(" minimum" + e + ":");
      writeLoad(e, 1);
      out.write(" >= " + Figures.exact(minimum / unit) + "\n");
    }
    double capacity = links.get(e).capacity() / unit;
    if (Double.isFinite(capacity)) {
      out.write(" link" + e + ":" + term(objective.scalesCapacity() ? -capacity : 0, "factor"));
      writeLoad(e, 1);
      out.write(
          (isForSale(e) ? term(-1, "added" + e) : "")
              + " <= "
              + Figures.exact(objective.scalesCapacity() ? 0 : capacity)
              + "\n");
    }
  }

  private void writeLoad(int e, double coefficient) throws IOException {
    for (int source : demandsBySource.keySet()) {
      for (String variable : variables(source, e).keySet()) {
        out.write(term(coefficient, variable));
      }
    }
  }

  /** Returns the variables of one source on one link, each with the way that it runs. */
  private Map<String, Link> variables(int source, int e) {
    Link link = links.get(e);
    Map<String, Link> ways =
        link.shared()
            ? ImmutableMap.of("f" + source + "_" + e, link, "b" + source + "_" + e, link.reversed())
            : ImmutableMap.of("f" + source + "_" + e, link);
    return Maps.filterValues(
        ways,
        way ->
            (way.source() != way.target() || problem.network().forcesFlow())
                && (way.source() == source
                    || problem.network().nodes().get(way.source()).transit()));
  }

  /** At each node but the source, inflow less outflow is what the node receives. */
  private void writeBalances(int source, List<Integer> demands) throws IOException {
    Map<Integer, StringBuilder> terms = new TreeMap<>();
    IntFunction<StringBuilder> at =
        node -> terms.computeIfAbsent(node, absent -> new StringBuilder());
    for (int e = 0; e < links.size(); e++) {
      Maps.filterValues(variables(source, e), way -> way.source() != way.target())
          .forEach(
              (variable, way) -> {
                at.apply(way.target()).append(term(1, variable));
                at.apply(way.source()).append(term(-1, variable));
              });
    }
    double[] wanted = new double[problem.network().nodes().size()];
    for (int k : demands) {
      Demand demand = problem.demands().get(k);
      at.apply(demand.target()).append(objective.capsDemands() ? term(-1, "d" + k) : "");
      wanted[demand.target()] += demand.amount() / unit;
    }
    terms.remove(source);
    for (Map.Entry<Integer, StringBuilder> node : terms.entrySet()) {
      double amount = wanted[node.getKey()];
      out.write(
          " node"
              + source
              + "_"
              + node.getKey()
              + ":"
              + term(objective.scalesDemands() ? -amount : 0, "factor")
              + node.getValue()
              + " = "
              + Figures.exact(objective.isMaximized() ? 0 : amount)
              + "\n");
    }
  }

  /** One term to a line, as readers limit the length of lines. */
  private static String term(double coefficient, String variable) {
    return "\n  "
        + (coefficient < 0 ? "- " : "+ ")
        + Figures.exact(Math.abs(coefficient))
        + " "
        + variable;
  }
}
