package io.flowpack;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Resource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The arc formulation of a problem with endpoints, node limits, classes and ports. It reads the
 * resources one by one, and nothing that is made of them.
 */
public final class ResourceProgram {
  private static final String START = "start";
  private static final String END = "end";

  /** Takes the indices of all the capacities that it uses. */
  private record Arc(Object tail, Object head, double cost, List<Integer> used) {}

  /** A demand, or its part between some of the members. */
  private record Commodity(double amount, List<Arc> arcs) {}

  private final Problem problem;
  private final Network network;
  private final Objective objective;
  private final Set<Integer> down;
  private final List<Commodity> commodities = new ArrayList<>();
  private double lost;

  public ResourceProgram(Problem problem, Collection<Integer> down) {
    this.problem = problem;
    this.down = Set.copyOf(down);
    network = problem.network();
    objective = problem.objective();
    IntStream.range(0, problem.demands().size()).forEach(this::addDemand);
  }

  /** Returns the demand that has no path, which the optimum leaves out. */
  public double lost() {
    return lost;
  }

  private List<Integer> find(Predicate<Resource> test) {
    return IntStream.range(0, network.resources().size())
        .filter(r -> test.test(network.resources().get(r)))
        .mapToObj(r -> network.links().size() + r)
        .toList();
  }

  private List<Integer> find(Resource.Kind kind, String name, int place) {
    return find(each -> each.kind() == kind && each.name().equals(name) && each.place() == place);
  }

  /** Returns the choices of each part, as resources of members; or as the complement of a node. */
  private Map<List<Integer>, Double> parts(int end, Resource.Kind kind) {
    if (end < network.nodes().size()) {
      return Map.of(List.of(~end), 1.0);
    }
    List<Integer> members =
        find(each -> each.kind() == kind && each.name().equals(network.ends().get(end).id()));
    return members.stream().anyMatch(r -> resource(r).share().isPresent())
        ? members.stream()
            .collect(Collectors.toMap(List::of, r -> resource(r).share().getAsDouble()))
        : Map.of(members, 1.0);
  }

  private Resource resource(int index) {
    return network.resources().get(index - network.links().size());
  }

  private void addDemand(int k) {
    Demand demand = problem.demands().get(k);
    List<Commodity> reached = new ArrayList<>();
    parts(demand.source(), Resource.Kind.SENDING)
        .forEach(
            (sources, first) ->
                parts(demand.target(), Resource.Kind.RECEIVING)
                    .forEach(
                        (targets, second) -> {
                          List<Arc> arcs = arcs(problem.traits(k).trafficClass(), sources, targets);
                          if (connects(arcs)) {
                            reached.add(new Commodity(first * second, arcs));
                          }
                        }));
    double total = reached.stream().mapToDouble(Commodity::amount).sum();
    reached.forEach(
        part ->
            commodities.add(new Commodity(demand.amount() * part.amount() / total, part.arcs())));
    lost += reached.isEmpty() ? demand.amount() : 0;
  }

  private List<Arc> arcs(String trafficClass, List<Integer> sources, List<Integer> targets) {
    List<Arc> arcs = new ArrayList<>();
    for (int node = 0; node < network.nodes().size(); node++) {
      if (network.nodes().get(node).transit()) {
        arcs.add(atNode("in" + node, "out" + node, node));
      }
    }
    sources.forEach(
        source -> arcs.add(atNode(START, "out" + nodeOf(source), nodeOf(source), source)));
    for (int target : targets) {
      arcs.add(atNode("in" + nodeOf(target), END, nodeOf(target), target));
      sources.stream()
          .filter(source -> nodeOf(source) == nodeOf(target))
          .forEach(source -> arcs.add(atNode(START, END, nodeOf(target), source, target)));
    }
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      Set<String> only = network.traits(e).classes();
      for (Link way :
          !only.isEmpty() && !only.contains(trafficClass)
              ? List.<Link>of()
              : link.shared() ? List.of(link, link.reversed()) : List.of(link)) {
        List<Integer> own = find(Resource.Kind.CLASS, trafficClass, e);
        List<Integer> used =
            Lists.newArrayList(
                Iterables.concat(
                    List.of(e),
                    own,
                    find(Resource.Kind.PORT_OUT, network.traits(e).segment(), way.source()),
                    find(Resource.Kind.PORT_IN, network.traits(e).segment(), way.target())));
        arcs.add(
            new Arc(
                "out" + way.source(),
                "in" + way.target(),
                own.isEmpty() ? link.cost() : resource(own.get(0)).cost().orElse(link.cost()),
                used));
      }
    }
    arcs.removeIf(
        arc ->
            arc.used().stream()
                .anyMatch(
                    e ->
                        down.contains(e)
                            || (capacity(e) == 0
                                && !(objective.buysCapacity() && Double.isFinite(price(e))))));
    return arcs;
  }

  private int nodeOf(int member) {
    return member < 0 ? ~member : resource(member).place();
  }

  private Arc atNode(Object tail, Object head, int node, int... members) {
    List<Integer> used = Lists.newArrayList(find(Resource.Kind.THROUGHPUT, "", node));
    Arrays.stream(members).filter(member -> member >= 0).forEach(used::add);
    return new Arc(
        tail, head, used.stream().mapToDouble(r -> resource(r).cost().orElse(0)).sum(), used);
  }

  private double capacity(int e) {
    return e < network.links().size() ? network.links().get(e).capacity() : resource(e).capacity();
  }

  private double price(int e) {
    return e < network.links().size()
        ? network.links().get(e).upgradeCost()
        : resource(e).upgradeCost();
  }

  private static boolean connects(List<Arc> arcs) {
    Set<Object> reached = Sets.newHashSet(START);
    for (int before = 0; before < reached.size(); ) {
      before = reached.size();
      arcs.stream()
          .filter(arc -> reached.contains(arc.tail()))
          .map(Arc::head)
          .toList()
          .forEach(reached::add);
    }
    return reached.contains(END);
  }

  /** Returns the optimum, or NaN if there is no routing. */
  public double optimum() {
    LinearProgram program = new LinearProgram();
    int factor =
        program.variable(
            objective == Objective.CONCURRENT ? -1 : objective == Objective.CONGESTION ? 1 : 0);
    Map<Integer, LinearProgram.Row> limits = new HashMap<>();
    for (Commodity commodity : commodities) {
      Map<Object, LinearProgram.Row> balance = new HashMap<>();
      LinearProgram.Row arriving =
          objective.capsDemands()
              ? program.atMost(Math.min(commodity.amount(), 1e6))
              : program.equalTo(objective.scalesDemands() ? 0 : commodity.amount());
      balance.put(
          END, objective.scalesDemands() ? arriving.add(factor, -commodity.amount()) : arriving);
      for (Arc arc : commodity.arcs()) {
        int flow =
            program.variable(
                objective.paysLinkCosts()
                    ? arc.cost()
                    : objective.capsDemands() && arc.head().equals(END) ? -1 : 0);
        if (!arc.tail().equals(START)) {
          balance.computeIfAbsent(arc.tail(), node -> program.equalTo(0)).add(flow, -1);
        }
        balance.computeIfAbsent(arc.head(), node -> program.equalTo(0)).add(flow, 1);
        arc.used().stream()
            .filter(e -> Double.isFinite(capacity(e)))
            .forEach(
                e -> limits.computeIfAbsent(e, first -> limit(program, e, factor)).add(flow, 1));
      }
    }
    return commodities.isEmpty() ? 0 : Math.abs(program.minimum());
  }

  private LinearProgram.Row limit(LinearProgram program, int e, int factor) {
    if (objective.scalesCapacity()) {
      return program.atMost(0).add(factor, -capacity(e));
    }
    LinearProgram.Row row = program.atMost(capacity(e));
    return objective.buysCapacity() && Double.isFinite(price(e))
        ? row.add(program.variable(price(e)), -1)
        : row;
  }
}
