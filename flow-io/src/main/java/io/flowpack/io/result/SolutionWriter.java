package io.flowpack.io.result;

import com.google.common.collect.Iterables;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.internal.answers.ClassTables;
import io.flowpack.io.internal.answers.SolutionTables;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.StudyFields;
import io.flowpack.io.internal.tables.ResultTable;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Writes a solution in the format flowpack-solution/1. Immutable. */
public final class SolutionWriter {
  private final Solution solution;
  private final Provenance provenance;

  private SolutionWriter(Solution solution, Provenance provenance) {
    this.solution = solution;
    this.provenance = provenance;
  }

  /** Returns a writer that records no input options, and times of zero. */
  public static SolutionWriter of(Solution solution) {
    return of(solution, Provenance.NONE);
  }

  /** Returns a writer that records how the solution came about. */
  public static SolutionWriter of(Solution solution, Provenance provenance) {
    return new SolutionWriter(solution, provenance);
  }

  /** Replaces the file by a whole new one, or leaves it as it was. A name in .gz is compressed. */
  public void write(Path file) throws IOException {
    OutputFile.write(file, this::write);
  }

  /** Writes UTF-8 to a stream, and leaves it open. */
  public void write(OutputStream out) throws IOException {
    Problem problem = solution.problem();
    double seconds = provenance.solveSeconds();
    ResultTable<SolutionTables.Carried> demands = SolutionTables.demands(solution);
    Function<SolutionTables.Carried, JsonObject> figures = demands.jsonRow();
    boolean forced = problem.network().forcesFlow();
    FormatVersion.SOLUTION
        .start()
        .and("objective", problem.objective())
        .and("flow", problem.flow())
        .and("status", solution.status())
        .and("epsilon", solution.epsilon())
        .and("value", solution.value())
        .and("bound", solution.bound())
        .and("gap", solution.gap())
        .and("integral_bound", solution.integralBound())
        .and("latency_gap", solution.latencyGap())
        .andIf(solution.overload() != 1, "overload", solution.overload())
        .and("stopped_early", solution.stoppedEarly())
        .and("path_limits", problem.limitsPaths())
        .and(
            "seconds",
            JsonObject.of("read", provenance.readSeconds())
                .and("solve", Math.max(0, seconds - solution.shorteningSeconds()))
                .and("shorten", Math.min(seconds, solution.shorteningSeconds())))
        .and(provenance.ofInput())
        .and("links", SolutionTables.links(solution).json("link", "utilization"))
        .and("resources", SolutionTables.resources(solution).map(ResultTable::json))
        .and(
            "demands",
            Iterables.transform(demands.rows, row -> figures.apply(row).and("paths", paths(row))))
        .and("classes", ClassTables.totals(solution).map(ResultTable::json))
        .and(
            "class_loads",
            ClassTables.loads(solution, 1).map(table -> table.json("source", "target", "resource")))
        .andIf(forced, "cycles", paths(solution.cycles(), List.of()))
        .andIf(forced, "potentials", solution.potentials())
        .andIf(problem.objective().sharesFairly(), "levels", SolutionTables.levels(solution).json())
        .writeLines(out);
  }

  /** A path from or to an endpoint names the nodes at which it starts and ends. */
  private List<JsonObject> paths(SolutionTables.Carried row) {
    Network network = solution.problem().network();
    Demand demand = row.demand();
    List<JsonObject> objects = paths(row.paths(), row.backups());
    for (int p = 0;
        Math.max(demand.source(), demand.target()) >= network.nodes().size() && p < objects.size();
        p++) {
      objects
          .get(p)
          .and(
              StudyFields.ends(
                  network,
                  row.paths().get(p).start(demand),
                  row.paths().get(p).end(demand, network)));
    }
    return objects;
  }

  private static List<JsonObject> paths(List<PathFlow> paths, List<ImmutableIntArray> backups) {
    List<JsonObject> objects = new ArrayList<>(paths.size());
    for (int p = 0; p < paths.size(); p++) {
      JsonObject path =
          JsonObject.of("flow", paths.get(p).flow()).and("links", paths.get(p).links());
      objects.add(p < backups.size() ? path.and("backup", backups.get(p)) : path);
    }
    return objects;
  }
}
