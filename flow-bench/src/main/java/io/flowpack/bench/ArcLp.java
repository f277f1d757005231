package io.flowpack.bench;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.flowpack.internal.graph.Origin;
import io.flowpack.model.Link;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The arc LP with commodities merged by source, in units of the mean capacity. */
final class ArcLp {
  static {
    Loader.loadNativeLibraries();
  }

  private final Problem problem;
  final double unit;

  /** An OR-Tools solver and its settings. */
  record Engine(String name, String id, String parameters) {
    /** The exact methods, whose time does not depend on the gap. */
    static List<Engine> exact() {
      return List.of(
          new Engine("HiGHS simplex", "HIGHS_LP", "output_flag=false\nsolver=simplex"),
          new Engine("HiGHS interior point", "HIGHS_LP", "output_flag=false\nsolver=ipm"),
          new Engine("CLP", "CLP", ""));
    }

    /**
     * The methods that can stop at a tolerance. They then prove no gap, and may break capacities.
     */
    static List<Engine> stoppingAt(double tolerance) {
      return List.of(
          new Engine(
              "PDLP",
              "PDLP",
              "num_threads: "
                  + Runtime.getRuntime().availableProcessors()
                  + " termination_criteria { simple_optimality_criteria { eps_optimal_relative: "
                  + tolerance
                  + " eps_optimal_absolute: 0 } }"),
          new Engine(
              "HiGHS interior point, no crossover",
              "HIGHS_LP",
              "output_flag=false\nsolver=ipm\nrun_crossover=off\nipm_optimality_tolerance="
                  + tolerance));
    }
  }

  ArcLp(Problem problem) {
    this.problem = problem;
    unit = problem.network().links().stream().mapToDouble(Link::capacity).average().orElseThrow();
  }

  PeerRun solve(Engine engine, double capSeconds) {
    return solve(
        engine,
        capSeconds,
        this::build,
        objective ->
            problem.objective() == Objective.CONCURRENT ? 1 / objective : objective * unit);
  }

  static MPSolver solver(Engine engine) {
    return requireNonNull(MPSolver.createSolver(engine.id()), engine.id());
  }

  /** Times the solve alone, without the building. */
  static PeerRun solve(
      Engine engine, double capSeconds, Consumer<MPSolver> build, DoubleUnaryOperator value) {
    MPSolver solver = solver(engine);
    try {
      build.accept(solver);
      solver.setSolverSpecificParametersAsString(engine.parameters());
      solver.setTimeLimit((long) Math.ceil(1000 * capSeconds));
      long start = System.nanoTime();
      boolean optimal = solvesToOptimality(solver);
      double seconds = (System.nanoTime() - start) * 1e-9;
      // Without crossover, HiGHS has no basis to call optimal; ending before the cap is its finish.
      boolean finished = optimal || seconds < 0.95 * capSeconds;
      double objective = optimal ? solver.objective().value() : Double.NaN;
      return new PeerRun(engine.name(), finished, seconds, value.applyAsDouble(objective));
    } finally {
      solver.delete();
    }
  }

  static boolean solvesToOptimality(MPSolver solver) {
    try {
      return solver.solve() == MPSolver.ResultStatus.OPTIMAL;
    } catch (IllegalArgumentException unknownStatus) {
      // At its time limit, HiGHS returns a status that the Java wrapper has no constant for.
      return false;
    }
  }

  /**
   * Concurrent flow is stated as least congestion, so that demands stand on the right-hand side.
   */
  private void build(MPSolver solver) {
    boolean maxFlow = problem.objective() == Objective.MAX_FLOW;
    boolean minCost = problem.objective() == Objective.MIN_COST;
    List<Link> links = problem.network().links();
    List<MPConstraint> capacities =
        links.stream()
            .map(
                link ->
                    solver.makeConstraint(
                        NEGATIVE_INFINITY, maxFlow || minCost ? link.capacity() / unit : 0))
            .toList();
    solver.objective().setOptimizationDirection(maxFlow);
    if (!maxFlow && !minCost) {
      MPVariable congestion = solver.makeNumVar(0, POSITIVE_INFINITY, "");
      solver.objective().setCoefficient(congestion, 1);
      IntStream.range(0, links.size())
          .forEach(
              e -> capacities.get(e).setCoefficient(congestion, -links.get(e).capacity() / unit));
    }
    addFlows(solver, capacities, origin -> Optional.empty());
  }

  /** Adds each origin's flow. A caller may give the rows of its nodes' balances itself. */
  void addFlows(
      MPSolver solver,
      List<MPConstraint> capacities,
      Function<Origin, Optional<List<MPConstraint>>> ownBalances) {
    List<Link> links = problem.network().links();
    boolean minCost = problem.objective() == Objective.MIN_COST;
    for (Origin origin : Origin.group(problem.demands(), problem.network().nodes().size())) {
      List<MPConstraint> balances =
          ownBalances
              .apply(origin)
              .orElseGet(() -> balances(solver, origin, problem.objective() == Objective.MAX_FLOW));
      for (int e = 0; e < links.size(); e++) {
        Link link = links.get(e);
        if (link.target() != origin.node && link.target() != link.source()) {
          MPVariable flow = solver.makeNumVar(0, POSITIVE_INFINITY, "");
          capacities.get(e).setCoefficient(flow, 1);
          solver.objective().setCoefficient(flow, minCost ? link.cost() : 0);
          balances.get(link.target()).setCoefficient(flow, 1);
          balances.get(link.source()).setCoefficient(flow, link.source() == origin.node ? 0 : -1);
        }
      }
    }
  }

  private List<MPConstraint> balances(MPSolver solver, Origin origin, boolean maxFlow) {
    double[] wanted = new double[problem.network().nodes().size()];
    IntStream.range(0, origin.size())
        .forEach(i -> wanted[origin.targets[i]] += origin.amounts[i] / unit);
    return Arrays.stream(wanted)
        .mapToObj(
            amount -> {
              MPConstraint balance =
                  solver.makeConstraint(maxFlow ? 0 : amount, maxFlow ? 0 : amount);
              if (maxFlow && amount > 0) {
                MPVariable carried = solver.makeNumVar(0, amount, "");
                balance.setCoefficient(carried, -1);
                solver.objective().setCoefficient(carried, 1);
              }
              return balance;
            })
        .toList();
  }
}
