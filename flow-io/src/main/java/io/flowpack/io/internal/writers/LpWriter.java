package io.flowpack.io.internal.writers;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Resource;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the arc formulation with demands merged by source. The variable f3_7 is the flow from
 * source node 3 on link 7, and b3_7 its flow backwards on a shared link. Where links tell classes
 * apart, each class of a source has its own flows, such as f3c1_7. The demands must have no shares.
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

  private final Map<Commodity, List<Integer>> demandsBySource;

  /** By resource that is no member of an endpoint, the variables that use it. */
  private final ListMultimap<Integer, String> users = ArrayListMultimap.create();

  private record Commodity(int source, String trafficClass, String name) {}

  public LpWriter(Problem problem, Writer out) {
    this.problem = problem;
    this.out = out;
    objective = problem.objective();
    links = problem.network().capacities();
    double magnitude =
        (magnitude(links.stream().mapToDouble(Link::capacity))
                + magnitude(problem.demands().stream().mapToDouble(Demand::amount)))
            / 2;
    unit = Math.pow(10, Math.rint(magnitude));
    Map<String, Integer> classes = new HashMap<>();
    demandsBySource =
        new TreeMap<>(Comparator.comparingInt(Commodity::source).thenComparing(Commodity::name));
    for (int k = 0; k < problem.demands().size(); k++) {
      int source = problem.demands().get(k).source();
      String name = problem.network().isPlain() ? "" : problem.traits(k).trafficClass();
      String suffix =
          name.isEmpty() ? "" : "c" + classes.computeIfAbsent(name, first -> classes.size() + 1);
      demandsBySource
          .computeIfAbsent(new Commodity(source, name, source + suffix), first -> new ArrayList<>())
          .add(k);
    }
    if (demandsBySource.isEmpty()) {
      demandsBySource.put(new Commodity(0, "", "0"), List.of());
    }
    findUsers();
  }

  private void findUsers() {
    Network network = problem.network();
    Map<List<Object>, Integer> byKey = new HashMap<>();
    for (int r = network.links().size(); r < links.size(); r++) {
      Resource resource = network.resource(r).orElseThrow();
      byKey.put(List.of(resource.kind(), resource.name(), resource.place()), r);
    }
    for (Commodity commodity : byKey.isEmpty() ? Set.<Commodity>of() : demandsBySource.keySet()) {
      for (int e = 0; e < links.size(); e++) {
        String segment = network.traits(e).segment();
        List<Object> own = List.of(Resource.Kind.CLASS, commodity.trafficClass(), e);
        List<Object> ofClass =
            byKey.containsKey(own) ? own : List.of(Resource.Kind.OTHER_CLASSES, "", e);
        // A node counts what enters it, and at the source what leaves.
        variables(commodity, e)
            .forEach(
                (variable, way) ->
                    Stream.of(
                            ofClass,
                            List.<Object>of(Resource.Kind.THROUGHPUT, "", way.target()),
                            List.<Object>of(
                                Resource.Kind.THROUGHPUT,
                                "",
                                way.source() == commodity.source() ? way.source() : -1),
                            List.<Object>of(Resource.Kind.PORT_OUT, segment, way.source()),
                            List.<Object>of(Resource.Kind.PORT, segment, way.source()),
                            List.<Object>of(Resource.Kind.PORT_IN, segment, way.target()),
                            List.<Object>of(Resource.Kind.PORT, segment, way.target()))
                        .filter(byKey::containsKey)
                        .forEach(key -> users.put(requireNonNull(byKey.get(key)), variable)));
      }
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
    for (Map.Entry<Commodity, List<Integer>> origin : demandsBySource.entrySet()) {
      writeBalances(origin.getKey(), origin.getValue());
      writeNoTransit(origin.getKey());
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
    // A flow may pay for a link and for resources, and the format takes each variable once.
    Map<String, Double> costs = new LinkedHashMap<>();
    for (int e = 0; e < links.size(); e++) {
      if (objective.paysLinkCosts()) {
        double cost = problem.network().netCost(e) * unit;
        flowsOn(e).forEach(flow -> costs.merge(flow, cost, Double::sum));
      } else if (isForSale(e)) {
        costs.put("added" + e, links.get(e).upgradeCost() * unit);
      }
    }
    for (Map.Entry<String, Double> cost : costs.entrySet()) {
      out.write(term(cost.getValue(), cost.getKey()));
    }
  }

  private boolean isForSale(int e) {
    return objective.buysCapacity() && Double.isFinite(links.get(e).upgradeCost());
  }

  private void writeCapacity(int e) throws IOException {
    double minimum = problem.network().traits(e).minimumLoad();
    if (minimum > 0) {
      out.write(" minimum" + e + ":");
      writeLoad(e);
      out.write(" >= " + Figures.exact(minimum / unit) + "\n");
    }
    double capacity = links.get(e).capacity() / unit;
    if (Double.isFinite(capacity)) {
      out.write(" link" + e + ":" + term(objective.scalesCapacity() ? -capacity : 0, "factor"));
      writeLoad(e);
      out.write(
          (isForSale(e) ? term(-1, "added" + e) : "")
              + " <= "
              + Figures.exact(objective.scalesCapacity() ? 0 : capacity)
              + "\n");
    }
  }

  private void writeLoad(int e) throws IOException {
    for (String flow : flowsOn(e)) {
      out.write(term(1, flow));
    }
  }

  private Iterable<String> flowsOn(int e) {
    return Iterables.concat(
        users.get(e),
        FluentIterable.from(demandsBySource.keySet())
            .transformAndConcat(source -> variables(source, e).keySet()));
  }

  /** A member that allows no transit passes on to its links just what it sends for the source. */
  private void writeNoTransit(Commodity source) throws IOException {
    Network network = problem.network();
    for (int member :
        sendersOf(source).filter(node -> !network.nodes().get(node).transit()).toArray()) {
      out.write(" member" + source.name() + "_" + member + ":");
      for (int e = 0; e < links.size(); e++) {
        for (Map.Entry<String, Link> way : variables(source, e).entrySet()) {
          boolean isSent =
              way.getValue().source() == source.source() && way.getValue().target() == member;
          out.write(
              isSent
                  ? term(-1, way.getKey())
                  : e < network.links().size() && way.getValue().source() == member
                      ? term(1, way.getKey())
                      : "");
        }
      }
      out.write(" <= 0\n");
    }
  }

  private IntStream sendersOf(Commodity source) {
    return source.source() < problem.network().nodes().size()
        ? IntStream.empty()
        : links.stream()
            .skip(problem.network().links().size())
            .filter(link -> link.source() == source.source())
            .mapToInt(Link::target);
  }

  /** Returns the variables of one source on one link, each with the way that it runs. */
  private Map<String, Link> variables(Commodity source, int e) {
    Network network = problem.network();
    Link link = links.get(e);
    Set<String> classes = network.traits(e).classes();
    if (!classes.isEmpty() && !classes.contains(source.trafficClass())) {
      return Map.of();
    }
    String name = source.name() + "_" + e;
    Map<String, Link> ways =
        link.shared()
            ? ImmutableMap.of("f" + name, link, "b" + name, link.reversed())
            : ImmutableMap.of("f" + name, link);
    return Maps.filterValues(
        ways,
        way -> (way.source() != way.target() || network.forcesFlow()) && mayLeave(source, way));
  }

  private boolean mayLeave(Commodity source, Link way) {
    Network network = problem.network();
    return way.source() == source.source()
        || network.ends().get(way.source()).transit()
        || way.target() >= network.nodes().size()
        || network.membersAt(way.source()).stream()
            .anyMatch(member -> links.get(member).source() == source.source());
  }

  /** At each node but the source, inflow less outflow is what the node receives. */
  private void writeBalances(Commodity source, List<Integer> demands) throws IOException {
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
    double[] wanted = new double[problem.network().ends().size()];
    for (int k : demands) {
      Demand demand = problem.demands().get(k);
      at.apply(demand.target()).append(objective.capsDemands() ? term(-1, "d" + k) : "");
      wanted[demand.target()] += demand.amount() / unit;
    }
    terms.remove(source.source());
    for (Map.Entry<Integer, StringBuilder> node : terms.entrySet()) {
      double amount = wanted[node.getKey()];
      out.write(
          " node"
              + source.name()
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
