package io.flowpack.bench;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import io.flowpack.internal.graph.ArcGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The master LP of path column generation, kept as small as it can be. A column moves flow from a
 * demand's first path to another, so a demand with one path has no row; a link has none until it
 * has been overloaded. Amounts are in units of the mean capacity.
 */
final class PathMaster implements AutoCloseable {
  static {
    Loader.loadNativeLibraries();
  }

  private record Column(MPVariable variable, Map<Integer, Integer> change) {}

  private final ArcGraph graph;
  private final boolean minCost;
  private final double unit;

  private final MPSolver solver;
  private final MPSolverParameters warmStart = new MPSolverParameters();
  private final MPVariable congestion;
  private final double[] firstLoad;
  private final List<Column> columns = new ArrayList<>();
  private final Map<Integer, MPConstraint> demandRows = new HashMap<>();
  private final Map<Integer, MPConstraint> linkRows = new HashMap<>();

  private final List<MPVariable> overloads = new ArrayList<>();

  /** The cost of a unit of overload. It starts low, since a huge one gives wild tolls. */
  private double overloadPenalty;

  /** The time spent inside the LP solver. */
  double seconds;

  PathMaster(String engine, ArcGraph graph, boolean minCost, double[] firstLoad) {
    this.graph = graph;
    this.minCost = minCost;
    this.firstLoad = firstLoad;
    unit = Arrays.stream(graph.capacity).average().orElseThrow();
    overloadPenalty = Arrays.stream(graph.cost).average().orElseThrow();
    solver = requireNonNull(MPSolver.createSolver(engine), engine);
    congestion = solver.makeNumVar(minCost ? 1 : 0, minCost ? 1 : POSITIVE_INFINITY, "");
    solver.objective().setCoefficient(congestion, minCost ? 0 : 1);
    // Presolve would throw the basis away, and new columns leave it feasible for the primal
    // simplex.
    warmStart.setIntegerParam(
        MPSolverParameters.IntegerParam.PRESOLVE,
        MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
    warmStart.setIntegerParam(
        MPSolverParameters.IntegerParam.LP_ALGORITHM,
        MPSolverParameters.LpAlgorithmValues.PRIMAL.swigValue());
  }

  void addPath(int demand, double amount, int[] firstPath, int[] path) {
    Map<Integer, Integer> change = new HashMap<>();
    Arrays.stream(path).forEach(e -> change.merge(e, 1, Integer::sum));
    Arrays.stream(firstPath).forEach(e -> change.merge(e, -1, Integer::sum));
    change.values().removeIf(times -> times == 0);
    MPVariable variable = solver.makeNumVar(0, POSITIVE_INFINITY, "");
    demandRows
        .computeIfAbsent(demand, k -> solver.makeConstraint(NEGATIVE_INFINITY, amount / unit))
        .setCoefficient(variable, 1);
    change.forEach(
        (e, times) ->
            Optional.ofNullable(linkRows.get(e))
                .ifPresent(row -> row.setCoefficient(variable, times)));
    if (minCost) {
      solver
          .objective()
          .setCoefficient(
              variable,
              change.entrySet().stream()
                  .mapToDouble(link -> link.getValue() * graph.cost[link.getKey()])
                  .sum());
    }
    columns.add(new Column(variable, change));
  }

  /** Gives a row to each link that is loaded above this utilization, and says if any was new. */
  boolean addRowsAbove(double utilization, double[] load) {
    Map<Integer, MPConstraint> added = new HashMap<>();
    for (int e = 0; e < graph.linkCount; e++) {
      if (load[e] > utilization * graph.capacity[e] && !linkRows.containsKey(e)) {
        MPConstraint row = solver.makeConstraint(NEGATIVE_INFINITY, -firstLoad[e] / unit);
        row.setCoefficient(congestion, -graph.capacity[e] / unit);
        if (minCost) {
          MPVariable overload = solver.makeNumVar(0, POSITIVE_INFINITY, "");
          overloads.add(overload);
          row.setCoefficient(overload, -1);
          solver.objective().setCoefficient(overload, overloadPenalty);
        }
        added.put(e, row);
      }
    }
    for (Column column : added.isEmpty() ? List.<Column>of() : columns) {
      column
          .change()
          .forEach(
              (e, times) ->
                  Optional.ofNullable(added.get(e))
                      .ifPresent(row -> row.setCoefficient(column.variable(), times)));
    }
    linkRows.putAll(added);
    return !added.isEmpty();
  }

  /** Solves from the last basis, and returns whether the result is optimal. */
  boolean solve(double capSeconds) {
    solver.setTimeLimit((long) Math.ceil(1000 * capSeconds));
    long start = System.nanoTime();
    boolean optimal = solver.solve(warmStart) == MPSolver.ResultStatus.OPTIMAL;
    seconds += (System.nanoTime() - start) * 1e-9;
    return optimal;
  }

  void raisePenalty() {
    overloadPenalty *= 2;
    overloads.forEach(overload -> solver.objective().setCoefficient(overload, overloadPenalty));
  }

  double level() {
    return congestion.solutionValue();
  }

  double[] loads() {
    double[] load = firstLoad.clone();
    for (Column column : columns) {
      double flow = unit * column.variable().solutionValue();
      column.change().forEach((e, times) -> load[e] += times * flow);
    }
    return load;
  }

  double[] tolls() {
    double[] toll = new double[graph.linkCount];
    linkRows.forEach((e, row) -> toll[e] = Math.max(0, -row.dualValue()));
    return toll;
  }

  /** Returns how much shorter than its first path each demand's best path in the master is. */
  double[] savings(int demands) {
    double[] saving = new double[demands];
    demandRows.forEach((k, row) -> saving[k] = -row.dualValue());
    return saving;
  }

  @Override
  public void close() {
    solver.delete();
  }
}
