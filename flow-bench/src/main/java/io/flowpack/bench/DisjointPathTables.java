package io.flowpack.bench;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.flowpack.Flowpack;
import io.flowpack.Options;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Edge-disjoint paths on generated meshes, beside MIP solvers that get the same time. */
final class DisjointPathTables {
  private static final Duration TIME = Duration.ofSeconds(10);

  /** The sides of the meshes, each with its number of pairs to join. */
  private static final int[][] SIZES = {{10, 25}, {15, 22}, {15, 56}, {25, 62}};

  private DisjointPathTables() {}

  static void print() {
    Markdown table =
        new Markdown(
            "Edge-disjoint paths found in 10 s",
            "mesh",
            "pairs",
            "Flowpack",
            "its bound",
            "SCIP",
            "CBC",
            "CP-SAT");
    for (int[] size : SIZES) {
      Problem problem = mesh(size[0], size[1]);
      Solution own =
          Stopwatch.checked(Flowpack.solve(problem, Options.defaults().withTimeLimit(TIME)), false);
      // SCIP finds no more on two threads than on one. CP-SAT tries more kinds of search with
      // eight.
      table.row(
          size[0] + " × " + size[0],
          size[1],
          Math.round(own.value()),
          Math.round(own.integralBound().orElseThrow()),
          byMip(problem, "SCIP", 1),
          byMip(problem, "CBC", 1),
          Math.max(byMip(problem, "CP_SAT", 2), byMip(problem, "CP_SAT", 8)));
    }
  }

  private static Problem mesh(int side, int pairs) {
    List<Link> links = new ArrayList<>();
    Generated.forEachGridEdge(side, (a, b) -> links.add(Link.shared(a, b, 1)));
    List<Demand> demands =
        Generated.randomPairs(side * side, pairs, new SplittableRandom(1), () -> 1);
    return Problem.of(
        Network.of(side * side, links), demands, Objective.MAX_FLOW, FlowKind.INTEGRAL);
  }

  /** Returns the pairs that the solver has joined when its time is up. Building is not timed. */
  private static long byMip(Problem problem, String engine, int threads) {
    MPSolver solver = ArcLp.solver(new ArcLp.Engine(engine, engine, ""));
    try {
      List<MPConstraint> capacities =
          problem.network().links().stream().map(link -> solver.makeConstraint(0, 1)).toList();
      problem.demands().forEach(demand -> addPair(solver, problem.network(), demand, capacities));
      solver.objective().setMaximization();
      solver.setNumThreads(threads);
      solver.setTimeLimit(TIME.toMillis());
      MPSolver.ResultStatus status = solver.solve();
      return status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE
          ? Math.round(solver.objective().value())
          : 0;
    } finally {
      solver.delete();
    }
  }

  private static void addPair(
      MPSolver solver, Network network, Demand demand, List<MPConstraint> capacities) {
    List<MPConstraint> balances =
        network.nodes().stream().map(node -> solver.makeConstraint(0, 0)).toList();
    MPVariable joined = solver.makeBoolVar("");
    solver.objective().setCoefficient(joined, 1);
    balances.get(demand.source()).setCoefficient(joined, 1);
    balances.get(demand.target()).setCoefficient(joined, -1);
    for (int e = 0; e < capacities.size(); e++) {
      Link link = network.links().get(e);
      for (int direction : new int[] {1, -1}) {
        MPVariable used = solver.makeBoolVar("");
        capacities.get(e).setCoefficient(used, 1);
        balances.get(link.target()).setCoefficient(used, direction);
        balances.get(link.source()).setCoefficient(used, -direction);
      }
    }
  }
}
