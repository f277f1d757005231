package io.flowpack.internal.exact;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.MaxFlowBound;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Solves max-flow and min-cost exactly where there is one demand. */
public final class SingleCommodity {
  /**
   * Shortening is given up after about this many steps of the simplex, which is a second or two.
   */
  private static final long MOST_SHORTENING_WORK = 400_000_000;

  private SingleCommodity() {}

  public static boolean appliesTo(Problem problem) {
    return problem.demands().size() <= 1
        && problem.network().isPlain()
        && !problem.limitsPaths()
        && problem.protection().isEmpty()
        && problem.maxPaths() == Integer.MAX_VALUE
        && (problem.objective().capsDemands() || problem.objective().paysLinkCosts());
  }

  public static Solution solve(Instance instance, Run run) {
    Solution.Builder solution =
        instance.problem.objective().capsDemands()
            ? maxFlow(instance, run)
            : instance.problem.flow() == FlowKind.INTEGRAL
                ? wholeMinCost(instance, run)
                : minCost(instance, Long.MAX_VALUE, run);
    Solution solved = solution.epsilon(run.epsilon).build();
    run.report(1, solved.value(), solved.bound());
    return solved;
  }

  /** For integral flow the paths use whole capacities, and the bound stays the fractional one. */
  private static Solution.Builder maxFlow(Instance instance, Run run) {
    ArcGraph graph = instance.graph;
    Demand demand = instance.problem.demands().get(0);
    MaxFlow flow = new MaxFlow(graph, graph.capacity, demand, run);
    Dual dual =
        flow.stopped
            ? MaxFlowBound.of(instance, graph.perLink(e -> graph.isLimited(e) ? 1 : 0))
            : flow.cut();
    if (instance.problem.flow() == FlowKind.INTEGRAL) {
      double[] whole = graph.perLink(e -> Math.floor(graph.capacity[e]));
      flow = Arrays.equals(whole, graph.capacity) ? flow : new MaxFlow(graph, whole, demand, run);
    }
    Supplier<List<PathFlow>> paths = flow.paths;
    return instance
        .solution(only -> paths.get(), flow.load, flow.value, dual, run.epsilon)
        .stoppedEarly(flow.stopped);
  }

  /** Returns a maximum flow of the same value with the least latency. */
  public static Solution shortened(Instance instance, Solution maximum, Run run) {
    if (maximum.value() == 0) {
      return maximum;
    }
    Solution shortest =
        minCost(recast(instance, instance.latencies(), maximum.value()), MOST_SHORTENING_WORK, run)
            .build();
    if (!shortest.status().hasRouting()) {
      if (!run.shouldStop()) {
        run.notice("the paths are not shortened, as that would take far longer than the flow did");
      }
      return maximum;
    }
    Solution.Builder shortened =
        maximum.toBuilder().routing(shortest.routing()).loads(shortest.loads());
    return (Double.isFinite(shortest.gap()) ? shortened.latencyGap(shortest.gap()) : shortened)
        .build();
  }

  /**
   * Returns the min-cost problem with these costs and this demand, on whole capacities if the flow
   * is integral.
   */
  private static Instance recast(Instance instance, double[] cost, double amount) {
    Network network = instance.problem.network();
    boolean whole = instance.problem.flow() == FlowKind.INTEGRAL;
    List<Link> links =
        IntStream.range(0, cost.length)
            .mapToObj(
                e ->
                    network
                        .links()
                        .get(e)
                        .withCost(cost[e])
                        .withCapacity(
                            whole
                                ? Math.floor(instance.graph.capacity[e])
                                : instance.graph.capacity[e]))
            .toList();
    return new Instance(
        Problem.of(
            network.withLinks(links),
            List.of(instance.problem.demands().get(0).withAmount(amount)),
            Objective.MIN_COST));
  }

  /**
   * With whole capacities the optimum is whole. Else the paths are for their whole parts, and the
   * bound stays the fractional one.
   */
  private static Solution.Builder wholeMinCost(Instance instance, Run run) {
    Solution fractional = minCost(instance, Long.MAX_VALUE, run).build();
    if (!fractional.status().hasRouting()
        || Arrays.stream(instance.graph.capacity).allMatch(c -> c == Math.rint(c))) {
      return fractional.toBuilder();
    }
    Instance whole =
        recast(instance, instance.graph.cost, instance.problem.demands().get(0).amount());
    Solution found =
        whole.unreachable(whole::isOpen).isEmpty()
            ? minCost(whole, Long.MAX_VALUE, run).build()
            : Solution.builder(instance.problem).build();
    return found.status().hasRouting()
        ? instance.solution(
            found.routing(),
            found.value(),
            new Dual(fractional.bound(), fractional.lengths().toArray()),
            run.epsilon)
        : Solution.builder(instance.problem).stoppedEarly(true);
  }

  private static Solution.Builder minCost(Instance instance, long mostWork, Run run) {
    MinCostFlow flow = new MinCostFlow(instance);
    if (!flow.solve(mostWork, run)) {
      return Solution.builder(instance.problem).stoppedEarly(true);
    }
    boolean forced = instance.problem.network().forcesFlow();
    if (!flow.isFeasible()) {
      if (!forced && !instance.unreachable(instance::isOpen).isEmpty()) {
        throw instance.unroutable();
      }
      return Solution.builder(instance.problem)
          .status(Status.INFEASIBLE)
          .lengths(instance.certificate(flow.tolls()))
          .potentials(
              forced ? ImmutableDoubleArray.copyOf(flow.potential) : ImmutableDoubleArray.of());
    }
    PathDecomposition parts = new PathDecomposition(flow.arcs);
    instance
        .problem
        .demands()
        .forEach(demand -> parts.takePaths(demand.source(), demand.target(), demand.amount()));
    if (forced) {
      return ForcedFlow.solution(instance, flow, parts, run.epsilon);
    }
    ArcGraph graph = instance.graph;
    List<PathFlow> paths = ImmutableList.copyOf(parts.paths);
    double[] toll = flow.tolls();
    double distance =
        instance.distances(instance.openOnly(graph.perLink(e -> graph.cost[e] + toll[e])))[0];
    Dual dual =
        new Dual(
            Math.max(0, instance.problem.demands().get(0).amount() * distance - graph.volume(toll)),
            toll);
    double[] load = instance.loads(only -> paths);
    return instance.solution(only -> paths, load, graph.totalCost(load), dual, run.epsilon);
  }
}
