package io.flowpack.io.export;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableMap;
import io.flowpack.Flowpack;
import io.flowpack.io.RouterSyntax;
import io.flowpack.io.RoutingArea;
import io.flowpack.io.internal.answers.ChangeTable;
import io.flowpack.io.internal.answers.PlanAnswer;
import io.flowpack.io.internal.answers.SolutionTables;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.tables.CsvTable;
import io.flowpack.io.internal.writers.ConfigWriter;
import io.flowpack.io.internal.writers.DimacsWriter;
import io.flowpack.io.internal.writers.GraphMlWriter;
import io.flowpack.io.internal.writers.InputTables;
import io.flowpack.io.internal.writers.LpWriter;
import io.flowpack.io.internal.writers.ResourceColumns;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Plan;
import io.flowpack.planning.UpgradePlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Writes files for other programs. Each method replaces its file by a whole new one, or leaves it
 * as it was; a name that ends in .gz is compressed. A format that cannot hold its content throws an
 * {@link IllegalArgumentException} that says why.
 */
public final class Export {
  private Export() {}

  /** Writes a network as GraphML, which holds all but lower bounds and negative costs. */
  public static void graphMl(Network network, Path file) throws IOException {
    checkNoForcedFlow(network);
    ResourceColumns.checkHolds(network);
    OutputFile.writeText(file, out -> GraphMlWriter.write(network, Map.of(), out));
  }

  /** Writes a network with each link's load, utilization and length, for Gephi or yEd. */
  public static void graphMl(Solution solution, Path file) throws IOException {
    Map<String, IntToDoubleFunction> results =
        ImmutableMap.of(
            "load",
            solution.loads()::get,
            "utilization",
            solution::utilization,
            "length",
            solution.lengths()::get);
    OutputFile.writeText(
        file, out -> GraphMlWriter.write(solution.problem().network(), results, out));
  }

  /** Writes a network's links as CSV, which cannot hold what is known of its nodes. */
  public static void linksCsv(Network network, Path file) throws IOException {
    checkAllTransit(network, "CSV");
    checkArgument(
        network.nodeNotes().isEmpty(),
        "CSV cannot say how often a node is down; write GraphML instead");
    checkArgument(
        ResourceColumns.ofNodes(network).isEmpty(),
        "a table of links cannot hold endpoints, or the throughput and handling cost of nodes;"
            + " write GraphML instead");
    ResourceColumns.checkHolds(network);
    checkNoForcedFlow(network);
    CsvTable.write(InputTables.links(network), file);
  }

  /** Writes a solution's links as CSV, with load, utilization and length. */
  public static void linksCsv(Solution solution, Path file) throws IOException {
    CsvTable.write(SolutionTables.links(solution), file);
  }

  /** Writes demands as CSV, with the network's unit. */
  public static void demandsCsv(Network network, List<Demand> demands, Path file)
      throws IOException {
    periodsCsv(network, List.of(Period.of("", demands)), file);
  }

  /** The same with their traits, and with a column for the period if they are a series. */
  public static void periodsCsv(Network network, List<Period> periods, Path file)
      throws IOException {
    CsvTable.write(InputTables.demands(network, periods), file);
  }

  /**
   * Writes the weights that differ from today's as configuration for routers, with the lines that
   * undo it as comments. The tuning's network must be as read from the area, with the names of its
   * interfaces. Waypoints are not written.
   */
  public static void routerConfig(
      IgpTuning tuning, RoutingArea area, RouterSyntax syntax, Path file) throws IOException {
    List<String> lines = new ConfigWriter(area, syntax).lines(tuning);
    OutputFile.writeText(file, out -> out.write(String.join("\n", lines) + "\n"));
  }

  /** Writes a solution's paths as CSV, one to a row. */
  public static void pathsCsv(Solution solution, Path file) throws IOException {
    CsvTable.write(SolutionTables.paths(solution), file);
  }

  /** Writes the links that a plan upgrades as CSV, with amounts and costs. */
  public static void upgradesCsv(UpgradePlan plan, Path file) throws IOException {
    CsvTable.write(SolutionTables.upgrades(plan), file);
  }

  /** Writes what a plan buys as CSV, a circuit to a row, with the scenario behind each. */
  public static void upgradesCsv(Plan plan, Path file) throws IOException {
    CsvTable.write(new PlanAnswer(plan).purchases(), file);
  }

  /** Writes the weights that differ from today's, and the waypoints, as CSV. */
  public static void changesCsv(IgpTuning tuning, Path file) throws IOException {
    CsvTable.write(ChangeTable.of(tuning), file);
  }

  /** Writes a max-flow or min-cost problem of one commodity as DIMACS. Nodes are renumbered. */
  public static void dimacs(Problem problem, Path file) throws IOException {
    checkArgument(
        problem.network().isPlain(),
        "DIMACS cannot hold endpoints, classes, shared segments, or the throughput and handling"
            + " cost of nodes; write GraphML or LP instead");
    checkAllTransit(problem.network(), "DIMACS");
    checkNoLimits(problem);
    OutputFile.writeText(file, out -> DimacsWriter.write(problem, out));
  }

  /** Writes a fractional problem in CPLEX LP format, whose optimum is the problem's. */
  public static void linearProgram(Problem problem, Path file) throws IOException {
    checkArgument(
        problem.flow() == FlowKind.FRACTIONAL, "only fractional flow is a linear program");
    checkArgument(
        !problem.objective().sharesFairly(),
        "fair shares are a series of linear programs, and not one");
    checkNoLimits(problem);
    OutputFile.writeText(
        file,
        out ->
            new LpWriter(Flowpack.inParts(Solution.builder(problem).build()).problem(), out)
                .write());
  }

  private static void checkNoLimits(Problem problem) {
    checkArgument(problem.protection().isEmpty(), "this format cannot hold backup paths");
    checkArgument(
        !problem.limitsPaths() && problem.maxPaths() == Integer.MAX_VALUE,
        "this format cannot hold limits on paths; --ignore-limits leaves out those in the files");
  }

  private static void checkNoForcedFlow(Network network) {
    checkArgument(!network.forcesFlow(), "only DIMACS and LP hold lower bounds and negative costs");
  }

  private static void checkAllTransit(Network network, String format) {
    checkArgument(
        network.nodes().stream().allMatch(Node::transit),
        "%s cannot say that a node allows no transit; write GraphML instead",
        format);
  }
}
