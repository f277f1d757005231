package io.flowpack;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The path formulation over every simple path, for problems small enough to list them. */
public final class PathProgram {
  private PathProgram() {}

  /** Returns a demand's simple paths that keep to its limits, over the usable links. */
  public static List<List<Integer>> paths(Problem problem, int demand, IntPredicate usable) {
    List<List<Integer>> found = new ArrayList<>();
    extend(
        problem, demand, usable, List.of(problem.demands().get(demand).source()), List.of(), found);
    return found;
  }

  private static void extend(
      Problem problem,
      int demand,
      IntPredicate usable,
      List<Integer> nodes,
      List<Integer> links,
      List<List<Integer>> found) {
    Network network = problem.network();
    DemandTraits limits = problem.traits(demand);
    int at = Iterables.getLast(nodes);
    if (links.size() > limits.maxHops()
        || latency(network, links) > limits.maxLatency() * (1 + 1e-9)) {
      return;
    }
    if (at == problem.demands().get(demand).target()) {
      if (limits.allowedPaths().isEmpty()
          || limits.allowedPaths().contains(ImmutableIntArray.copyOf(links))) {
        found.add(links);
      }
      return;
    }
    for (int e = 0;
        e < network.links().size() && (links.isEmpty() || network.nodes().get(at).transit());
        e++) {
      Link link = network.links().get(e);
      if (usable.test(e)
          && (link.source() == at || (link.shared() && link.target() == at))
          && !nodes.contains(link.opposite(at))) {
        extend(problem, demand, usable, with(nodes, link.opposite(at)), with(links, e), found);
      }
    }
  }

  private static List<Integer> with(List<Integer> list, int last) {
    return ImmutableList.<Integer>builder().addAll(list).add(last).build();
  }

  public static double latency(Network network, List<Integer> links) {
    return links.stream().mapToDouble(network::latency).sum();
  }

  /** Adds a variable for each path to the capacity rows, and returns the variables by demand. */
  private static List<List<Integer>> flows(
      LinearProgram program,
      Problem problem,
      List<LinearProgram.Row> capacities,
      ToDoubleFunction<List<Integer>> cost) {
    List<List<Integer>> flows = new ArrayList<>();
    for (int k = 0; k < problem.demands().size(); k++) {
      List<Integer> own = new ArrayList<>();
      for (List<Integer> path :
          problem.traits(k).backup().isPresent()
              ? AllPairs.allowed(problem, k)
              : paths(problem, k, e -> true)) {
        int flow = program.variable(cost.applyAsDouble(path));
        path.forEach(e -> capacities.get(e).add(flow, 1));
        own.add(flow);
      }
      flows.add(own);
    }
    return flows;
  }

  private static LinearProgram.Row sum(
      LinearProgram.Row row, List<Integer> variables, double sign) {
    variables.forEach(variable -> row.add(variable, sign));
    return row;
  }

  /** Returns the optimum, or NaN if there is no routing. Capacities must be finite. */
  public static double optimum(Problem problem) {
    LinearProgram program = new LinearProgram();
    Objective objective = problem.objective();
    List<Link> links = problem.network().links();
    int factor =
        program.variable(
            objective == Objective.CONCURRENT ? -1 : objective == Objective.CONGESTION ? 1 : 0);
    List<LinearProgram.Row> capacities =
        links.stream()
            .map(
                link ->
                    switch (objective) {
                      case CONGESTION -> program.atMost(0).add(factor, -link.capacity());
                      case UPGRADE ->
                          program
                              .atMost(link.capacity())
                              .add(program.variable(link.upgradeCost()), -1);
                      default -> program.atMost(link.capacity());
                    })
            .toList();
    List<List<Integer>> flows =
        flows(
            program,
            problem,
            capacities,
            path ->
                objective == Objective.MAX_FLOW
                    ? -1
                    : objective == Objective.MIN_COST
                        ? path.stream().mapToDouble(e -> links.get(e).cost()).sum()
                        : 0);
    for (int k = 0; k < flows.size(); k++) {
      double amount = problem.demands().get(k).amount();
      sum(
          switch (objective) {
            case CONCURRENT -> program.equalTo(0).add(factor, -amount);
            case MAX_FLOW -> program.atMost(Math.min(amount, 1e6));
            default -> program.equalTo(amount);
          },
          flows.get(k),
          1);
    }
    return Math.abs(program.minimum());
  }

  /** Returns the least total latency of any routing whose value is as good as a solution's. */
  public static double leastLatency(Solution solution) {
    Problem problem = solution.problem();
    Objective objective = problem.objective();
    double slack = 1 + 1e-9;
    LinearProgram program = new LinearProgram();
    LinearProgram.Row value =
        program.atMost(
            objective == Objective.MAX_FLOW ? -solution.value() / slack : solution.value() * slack);
    List<LinearProgram.Row> capacities = new ArrayList<>();
    for (Link link : problem.network().links()) {
      double peak = objective == Objective.CONGESTION ? solution.value() : 1;
      LinearProgram.Row row = program.atMost(slack * peak * link.capacity());
      if (objective == Objective.UPGRADE) {
        int added = program.variable(0);
        row.add(added, -1);
        value.add(added, link.upgradeCost());
      }
      capacities.add(row);
    }
    List<List<Integer>> flows =
        flows(program, problem, capacities, path -> latency(problem.network(), path));
    for (int k = 0; k < flows.size(); k++) {
      double amount = problem.demands().get(k).amount();
      if (objective == Objective.MAX_FLOW) {
        sum(program.atMost(Math.min(amount, 1e6)), flows.get(k), 1);
        sum(value, flows.get(k), -1);
      } else {
        double share = objective == Objective.CONCURRENT ? solution.value() : 1;
        sum(program.equalTo(share * amount), flows.get(k), 1);
      }
    }
    return program.minimum();
  }

  /** Returns the max-min fair shares, class by class, from a series of linear programs. */
  public static double[] fairShares(Problem problem) {
    int count = problem.demands().size();
    double[] floor = new double[count];
    for (int priority :
        IntStream.range(0, count)
            .map(k -> problem.traits(k).priority())
            .distinct()
            .sorted()
            .toArray()) {
      Set<Integer> rising = new TreeSet<>();
      IntStream.range(0, count)
          .filter(k -> problem.traits(k).priority() == priority)
          .forEach(rising::add);
      while (!rising.isEmpty()) {
        double level = highestShare(problem, floor, rising);
        rising.forEach(k -> floor[k] = Math.max(0, level - 1e-10));
        rising.removeIf(k -> highestShare(problem, floor, Set.of(k)) < level + 1e-6);
      }
    }
    return floor;
  }

  private static double highestShare(Problem problem, double[] floor, Set<Integer> rising) {
    LinearProgram program = new LinearProgram();
    int share = program.variable(-1);
    program.atMost(1).add(share, 1);
    List<List<Integer>> flows =
        flows(
            program,
            problem,
            problem.network().links().stream()
                .map(link -> program.atMost(link.capacity()))
                .toList(),
            path -> 0);
    for (int k = 0; k < floor.length; k++) {
      double amount = problem.demands().get(k).amount();
      sum(
          rising.contains(k)
              ? program.equalTo(0).add(share, -amount)
              : program.equalTo(floor[k] * amount),
          flows.get(k),
          1);
    }
    return -program.exactMinimum();
  }
}
