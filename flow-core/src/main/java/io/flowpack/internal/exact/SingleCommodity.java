package io.flowpack.internal.exact;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.graph.Instance;
import io.flowpack.internal.graph.MaxFlowBound;
import io.flowpack.internal.graph.PathTally;
import io.flowpack.internal.run.Run;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.util.Arrays;

/** Solves max-flow and min-cost exactly where there is one demand. */
public final class SingleCommodity {
  private SingleCommodity() {}

  public static boolean appliesTo(Problem problem) {
    return problem.demands().size() == 1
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
    ResidualNetwork network = new ResidualNetwork(graph, graph.capacity, demand);
    double unsent = network.send(demand.amount(), edge -> true, run);
    boolean stopped = unsent > 0 && network.layer(edge -> true);
    Dual dual;
    if (stopped) {
      dual = MaxFlowBound.of(instance, graph.perLink(e -> graph.isLimited(e) ? 1 : 0));
    } else {
      double[] cut = unsent > 0 ? network.cut(graph.linkCount) : new double[graph.linkCount];
      dual = new Dual(unsent > 0 ? graph.volume(cut) : demand.amount(), cut);
    }
    double[] whole = graph.perLink(e -> Math.floor(graph.capacity[e]));
    if (instance.problem.flow() == FlowKind.INTEGRAL && !Arrays.equals(whole, graph.capacity)) {
      network = new ResidualNetwork(graph, whole, demand);
      stopped = network.send(demand.amount(), edge -> true, run) > 0 && network.layer(edge -> true);
    }
    PathTally paths = PathDecomposition.of(network, graph.linkCount);
    return instance.solution(paths, paths.total(), dual, run.epsilon).stoppedEarly(stopped);
  }

  private static Solution.Builder minCost(Instance instance, Run run) {
    ArcGraph graph = instance.graph;
    Demand demand = instance.problem.demands().get(0);
    ResidualNetwork network = new ResidualNetwork(graph, graph.capacity, demand);
    if (!network.layer(edge -> true)) {
      throw instance.unroutable();
    }
    Potentials potentials = new Potentials(network, graph.cost);
    double unsent = demand.amount();
    double negligible = demand.amount() * Link.CAPACITY_TOLERANCE / 10;
    while (unsent > negligible) {
      if (run.shouldStop()) {
        return Solution.builder(instance.problem).stoppedEarly(true);
      }
      if (!potentials.raise()) {
        return Solution.builder(instance.problem)
            .status(Status.INFEASIBLE)
            .lengths(instance.certificate(network.cut(graph.linkCount)));
      }
      unsent = network.send(unsent, potentials::isTight, run);
    }
    PathTally paths = PathDecomposition.of(network, graph.linkCount);
    double[] toll = potentials.tolls();
    double distance =
        instance.distances(instance.openOnly(graph.perLink(e -> graph.cost[e] + toll[e])))[0];
    Dual dual = new Dual(demand.amount() * distance - graph.volume(toll), toll);
    return instance.solution(paths, graph.totalCost(instance.loads(paths)), dual, run.epsilon);
  }
}
