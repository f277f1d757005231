package io.flowpack;

import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.stream.IntStream;

/** The textbook arc formulation of a fractional problem, with one commodity for each demand. */
public final class ArcProgram {
  private final LinearProgram program = new LinearProgram();
  private final Problem problem;
  private final Objective objective;
  private final List<LinearProgram.Row> capacityRows = new ArrayList<>();
  private final int factor;

  private ArcProgram(Problem problem) {
    this.problem = problem;
    objective = problem.objective();
    factor =
        program.variable(
            objective == Objective.CONCURRENT ? -1 : objective == Objective.CONGESTION ? 1 : 0);
    problem.network().links().forEach(link -> capacityRows.add(capacityRow(link)));
    problem.demands().forEach(this::addCommodity);
  }

  /** Returns the optimum by ojAlgo, or NaN if there is no routing. */
  public static double optimum(Problem problem) {
    return Math.abs(new ArcProgram(problem).program.minimum());
  }

  /** The same in exact arithmetic; infinite if unbounded. */
  public static double exactOptimum(Problem problem) {
    return Math.abs(new ArcProgram(problem).program.exactMinimum());
  }

  private LinearProgram.Row capacityRow(Link link) {
    if (Double.isInfinite(link.capacity())) {
      return new LinearProgram.Row(new HashMap<>(), false, 0);
    }
    return switch (objective) {
      case CONGESTION -> program.atMost(0).add(factor, -link.capacity());
      case UPGRADE -> program.atMost(link.capacity()).add(program.variable(link.upgradeCost()), -1);
      default -> program.atMost(link.capacity());
    };
  }

  private void addCommodity(Demand demand) {
    // Each row is inflow minus outflow; the source's is implied by the others.
    List<LinearProgram.Row> balance =
        IntStream.range(0, problem.network().nodes().size())
            .mapToObj(
                node ->
                    node == demand.source()
                        ? new LinearProgram.Row(new HashMap<>(), true, 0)
                        : program.equalTo(
                            node == demand.target() && !objective.isMaximized()
                                ? demand.amount()
                                : 0))
            .toList();
    if (objective == Objective.CONCURRENT) {
      balance.get(demand.target()).add(factor, -demand.amount());
    } else if (objective == Objective.MAX_FLOW) {
      int carried = program.variable(-1);
      balance.get(demand.target()).add(carried, -1);
      if (Double.isFinite(demand.amount())) {
        program.atMost(demand.amount()).add(carried, 1);
      }
    }
    for (int e = 0; e < capacityRows.size(); e++) {
      Link link = problem.network().links().get(e);
      for (Link arc : link.shared() ? List.of(link, link.reversed()) : List.of(link)) {
        if (arc.source() == demand.source()
            || problem.network().nodes().get(arc.source()).transit()) {
          int flow = program.variable(objective == Objective.MIN_COST ? link.cost() : 0);
          capacityRows.get(e).add(flow, 1);
          balance.get(arc.source()).add(flow, -1);
          balance.get(arc.target()).add(flow, 1);
        }
      }
    }
  }
}
