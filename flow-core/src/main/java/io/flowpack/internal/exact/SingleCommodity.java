package io.flowpack.internal.exact;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.graph.MaxFlowBound;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Solves max-flow and min-cost exactly where there is one demand. */
public final class SingleCommodity {
  private SingleCommodity() {}

  public static boolean appliesTo(Problem problem) {
    return problem.demands().size() <= 1
        && (problem.objective() == Objective.MAX_FLOW || problem.objective() == Objective.MIN_COST);
  }

  public static Solution solve(Instance instance, Run run) {
    Solution.Builder solution =
        instance.problem.objective() == Objective.MAX_FLOW
            ? maxFlow(instance, run)
            : minCost(instance, run);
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

  private static Solution.Builder minCost(Instance instance, Run run) {
    MinCostFlow flow = new MinCostFlow(instance);
    if (!flow.solve(run)) {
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
    PathDecomposition parts = new PathDecomposition(instance.graph, flow.arcs);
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
