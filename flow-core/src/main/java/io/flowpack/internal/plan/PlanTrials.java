package io.flowpack.internal.plan;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.scenarios.ScenarioSet;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.restarts.FailureSolver;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Checks whether the purchases that the master proposes fit every scenario, and keeps the cheapest
 * that do.
 */
final class PlanTrials {
  /** A pass at a fractional point ends once it has found this many inequalities. */
  private static final int ENOUGH_INEQUALITIES = 20;

  WholePlan best;

  private final Circuits circuits;
  private final ModuleColumns modules;
  private final ArcGraph graph;
  private final Master fractional;
  private final WholeMaster master;
  private final SearchColumns columns;
  private final SeparationOracle separation;

  /** More than any link can be asked to carry. */
  private final double plenty;

  PlanTrials(
      ScenarioSet scenarios,
      Circuits circuits,
      ModuleColumns modules,
      Master fractional,
      WholeMaster master,
      SeparationOracle separation,
      WholePlan start) {
    this.circuits = circuits;
    this.modules = modules;
    this.fractional = fractional;
    this.master = master;
    this.separation = separation;
    columns = master.columns;
    graph = scenarios.instance.graph;
    best = start;
    plenty =
        2
            * IntStream.range(0, 2 * scenarios.periods())
                .mapToDouble(
                    i ->
                        Arrays.stream(scenarios.amounts(i / 2, i % 2 == 1))
                            .flatMapToDouble(Arrays::stream)
                            .sum())
                .max()
                .orElseThrow();
  }

  /** Returns a value above which the master's solutions cannot lead to a cheaper plan. */
  double cutoff() {
    return (best.cost - Math.max(columns.priceStep * (1 - 1e-3), 5e-7 * best.cost)) / master.money;
  }

  /** Returns the capacity that a point adds to each circuit. */
  double[] amounts(double[] x) {
    return circuits.each(
        c -> {
          double built = columns.setup[c] == SearchColumns.NONE ? 1 : x[columns.setup[c]];
          return built < 1e-7 ? 0 : columns.isFree(c) ? plenty : columns.amount(c, x);
        });
  }

  /**
   * Adds the inequalities that these amounts break. Returns whether one rules out the master's
   * solution.
   */
  boolean separate(double[] amounts) {
    double[] x = master.lp.x().clone();
    boolean[] ruledOut = {false};
    int[] count = {0};
    separation.pass(
        amounts,
        ScenarioFit.Precision.loose(0).withSetupsSpreadOver(fractional.unit),
        (plan, peak, found) -> {
          ruledOut[0] |= learn(found, x);
          count[0] += found.size();
          return Optional.of(plan).filter(same -> !ruledOut[0] || count[0] < ENOUGH_INEQUALITIES);
        });
    return ruledOut[0];
  }

  private boolean learn(List<Inequality> found, double[] x) {
    fractional.keep(found);
    boolean ruledOut = false;
    for (Inequality inequality : found) {
      ruledOut |= master.add(inequality, x);
    }
    return ruledOut;
  }

  /**
   * Tries the master's solution, which must be whole, adding to it for as long as that could still
   * win. Returns whether the master will now propose another.
   */
  boolean tryWhole() {
    double[] x = master.lp.x().clone();
    Arrays.setAll(x, j -> Math.max(0, columns.whole[j] ? Math.rint(x[j]) : x[j]));
    double[] counts = columns.counts(x);
    boolean[] ruledOut = {false};
    double before = best.cost;
    separation
        .pass(
            amounts(x),
            ScenarioFit.Precision.EXACT.withSetupsSpreadOver(fractional.unit),
            (plan, peak, found) -> {
              ruledOut[0] |= learn(found, x);
              double[] needed = forLoads(peak, counts).added;
              double[] raised = circuits.each(c -> Math.max(plan[c], needed[c]));
              return Optional.of(raised)
                  .filter(
                      more ->
                          Arrays.equals(more, plan)
                              || !ruledOut[0]
                              || new WholePlan(circuits, modules, more, counts).cost < before);
            })
        .map(peak -> forLoads(peak, counts))
        .filter(plan -> plan.cost < before)
        .ifPresent(plan -> best = plan);
    return ruledOut[0] || best.cost < before * (1 - 1e-7);
  }

  private WholePlan forLoads(double[] peak, double[] proposed) {
    double[] whole =
        circuits.needed(
            graph,
            Arrays.stream(peak).map(load -> load / FailureSolver.FITS).toArray(),
            Primal.FITS);
    double[] loose = circuits.needed(graph, peak, FailureSolver.FITS);
    return new WholePlan(
        circuits,
        modules,
        circuits.each(c -> circuits.inModules(c) ? whole[c] : loose[c]),
        proposed);
  }
}
