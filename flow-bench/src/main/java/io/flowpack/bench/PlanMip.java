package io.flowpack.bench;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The whole integer program of a plan in modules: flows for every scenario, over shared counts. */
final class PlanMip {
  /** Paths with more hops are too many to list, so such a limit is left out, to the peer's gain. */
  private static final int MOST_LISTED_HOPS = 6;

  /** A cost is NaN where the solver has none. */
  record Outcome(double seconds, double value, double bound) {}

  private final Study study;
  private final List<CapacityModule> given;
  private final List<Link> links;
  private final double unit;

  /** Takes the modules for every circuit; none for those that the network lists. */
  PlanMip(Study study, List<CapacityModule> given) {
    this.study = study;
    this.given = given;
    links = study.network().links();
    // A solver's tolerance is absolute, and must not swallow the smallest demand.
    unit =
        study.periods().stream()
                .flatMap(period -> period.demands().stream())
                .mapToDouble(Demand::amount)
                .min()
                .orElseThrow()
            * 100;
  }

  Outcome solve(ArcLp.Engine engine, double gap, double capSeconds) {
    MPSolver solver = ArcLp.solver(engine);
    try {
      build(solver);
      solver.setSolverSpecificParametersAsString(engine.parameters());
      solver.setTimeLimit((long) Math.ceil(1000 * capSeconds));
      MPSolverParameters parameters = new MPSolverParameters();
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
      long start = System.nanoTime();
      MPSolver.ResultStatus status = solver.solve(parameters);
      double seconds = (System.nanoTime() - start) * 1e-9;
      return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE
          ? new Outcome(seconds, solver.objective().value(), solver.objective().bestBound())
          : new Outcome(seconds, Double.NaN, Double.NaN);
    } finally {
      solver.delete();
    }
  }

  private void build(MPSolver solver) {
    List<Map<MPVariable, Double>> sizes =
        new ArrayList<>(Collections.nCopies(links.size(), Map.of()));
    for (Scenario circuit : Scenarios.circuits(study.network())) {
      Map<MPVariable, Double> bought = new LinkedHashMap<>();
      int first = circuit.failedLinks().get(0);
      double factor = given.isEmpty() ? 1 : links.get(first).upgradeCost();
      for (CapacityModule module :
          given.isEmpty() ? study.network().traits(first).modules() : given) {
        if (Double.isFinite(factor)) {
          MPVariable count = solver.makeIntVar(0, POSITIVE_INFINITY, "");
          solver.objective().setCoefficient(count, factor * module.price());
          bought.put(count, module.size() / unit);
        }
      }
      circuit.failedLinks().forEach(e -> sizes.set(e, bought));
    }
    for (int s = 0; s < study.size(); s++) {
      ImmutableIntArray failed = study.get(s).failure().failedLinks();
      Map<Integer, MPConstraint> capacities = new TreeMap<>();
      for (int e = 0; e < links.size(); e++) {
        if (!failed.contains(e)) {
          MPConstraint row =
              solver.makeConstraint(NEGATIVE_INFINITY, links.get(e).capacity() / unit);
          sizes.get(e).forEach((count, size) -> row.setCoefficient(count, -size));
          capacities.put(e, row);
        }
      }
      addFlows(solver, study.demands(study.get(s)), capacities);
    }
  }

  /**
   * Demands of one source share their arc flows; one with few hops allowed has its paths listed.
   */
  private void addFlows(MPSolver solver, Period period, Map<Integer, MPConstraint> capacities) {
    if (period.demands().isEmpty()) {
      return;
    }
    Set<Integer> lost =
        Set.copyOf(
            new Instance(period.on(study.network(), Objective.UPGRADE, FlowKind.FRACTIONAL))
                .unreachable(capacities::containsKey)
                .asList());
    Map<Integer, double[]> supplies = new TreeMap<>();
    for (int k = 0; k < period.demands().size(); k++) {
      Demand demand = period.demands().get(k);
      double amount = lost.contains(k) ? 0 : demand.amount() / unit;
      if (period.traits(k).maxHops() <= MOST_LISTED_HOPS) {
        addPaths(
            solver,
            solver.makeConstraint(amount, amount),
            List.of(),
            demand.source(),
            demand,
            period.traits(k).maxHops(),
            capacities);
      } else {
        double[] supply =
            supplies.computeIfAbsent(
                demand.source(), source -> new double[study.network().nodes().size()]);
        supply[demand.source()] += amount;
        supply[demand.target()] -= amount;
      }
    }
    supplies.values().forEach(supply -> addArcs(solver, supply, capacities));
  }

  private void addArcs(MPSolver solver, double[] supply, Map<Integer, MPConstraint> capacities) {
    List<MPConstraint> balance =
        Arrays.stream(supply).mapToObj(amount -> solver.makeConstraint(amount, amount)).toList();
    capacities.forEach(
        (e, capacity) -> {
          Link link = links.get(e);
          for (Link arc : link.shared() ? List.of(link, link.reversed()) : List.of(link)) {
            MPVariable flow = solver.makeNumVar(0, POSITIVE_INFINITY, "");
            capacity.setCoefficient(flow, 1);
            balance.get(arc.source()).setCoefficient(flow, 1);
            balance.get(arc.target()).setCoefficient(flow, -1);
          }
        });
  }

  private void addPaths(
      MPSolver solver,
      MPConstraint carried,
      List<Integer> path,
      int node,
      Demand demand,
      int hops,
      Map<Integer, MPConstraint> capacities) {
    if (node == demand.target()) {
      MPVariable flow = solver.makeNumVar(0, POSITIVE_INFINITY, "");
      carried.setCoefficient(flow, 1);
      path.forEach(e -> requireNonNull(capacities.get(e)).setCoefficient(flow, 1));
      return;
    }
    for (int e : capacities.keySet()) {
      Link link = links.get(e);
      int next = link.opposite(node);
      boolean visited =
          path.stream()
              .map(links::get)
              .anyMatch(old -> old.source() == next || old.target() == next);
      if (path.size() < hops
          && !visited
          && (link.source() == node || (link.shared() && link.target() == node))) {
        addPaths(
            solver,
            carried,
            ImmutableList.<Integer>builder().addAll(path).add(e).build(),
            next,
            demand,
            hops,
            capacities);
      }
    }
  }
}
