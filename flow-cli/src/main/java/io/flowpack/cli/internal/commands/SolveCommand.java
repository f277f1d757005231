package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Flowpack;
import io.flowpack.Method;
import io.flowpack.Options;
import io.flowpack.Rounding;
import io.flowpack.cli.internal.arguments.AmountConverter;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.OutputFormat;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.summaries.SolutionSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.Quantity;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.wording.Limitation;
import io.flowpack.io.read.Input;
import io.flowpack.io.report.Report;
import io.flowpack.io.result.SolutionWriter;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.UpgradePlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Solves one problem. */
@Command(
    description = "Route the demands, and prove how close to the optimum that is.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"%nExample:", "  flowpack solve samples/nordic.graphml samples/nordic-demands.csv "})
final class SolveCommand implements Action {
  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description =
          "concurrent, congestion, max-flow, min-cost or upgrade. Default: concurrent, or what a"
              + " DIMACS file states.")
  @Nullable Objective objective;

  @Option(
      names = "--flow",
      paramLabel = "KIND",
      description =
          "fractional (default), integral (whole units) or unsplittable (one path for each"
              + " demand).")
  FlowKind flow = FlowKind.FRACTIONAL;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "tuned (default), or packing: the paper's algorithm.")
  Method method = Method.TUNED;

  @Option(
      names = "--rounding",
      paramLabel = "NAME",
      description = "For whole paths: search (default), randomized or oblivious.")
  Rounding rounding = Rounding.SEARCH;

  @Mixin RunArguments run = new RunArguments();

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with a map.")
  @Nullable Path report;

  @Option(
      names = "--links-csv",
      paramLabel = "FILE",
      description = "Write each link's load and length.")
  @Nullable Path linksCsv;

  @Option(names = "--paths-csv", paramLabel = "FILE", description = "Write each path and its flow.")
  @Nullable Path pathsCsv;

  @Option(
      names = "--graphml",
      paramLabel = "FILE",
      description = "Write the network with its loads, for Gephi or yEd.")
  @Nullable Path graphMl;

  @Option(
      names = "--module-size",
      paramLabel = "C",
      converter = AmountConverter.class,
      description = "For upgrade: buy capacity in whole modules.")
  @Nullable Quantity moduleSize;

  @Option(
      names = "--upgrades-csv",
      paramLabel = "FILE",
      description = "For upgrade: write what to add to each link.")
  @Nullable Path upgradesCsv;

  @Option(
      names = "--upgraded-network",
      paramLabel = "FILE",
      description = "For upgrade: write the new network, as .graphml or .csv.")
  @Nullable Path upgradedNetwork;

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputs(
        run.output, report, linksCsv, pathsCsv, graphMl, upgradesCsv, upgradedNetwork);
    checkUpgradeOptions();
    List<String> notices = new ArrayList<>();
    Options options = run.options(terminal, notices::add).withMethod(method).withRounding(rounding);
    long start = System.nanoTime();
    Input input = files.read(terminal);
    Problem problem =
        InputArguments.problem(
            terminal, input, objective == null ? input.objective() : objective, flow);
    long read = System.nanoTime();
    run.start(terminal);
    Solution solution = Flowpack.solve(problem, options);
    double seconds = (System.nanoTime() - read) * 1e-9;

    boolean summarize =
        run.deliver(
            terminal,
            SolutionWriter.of(solution)
                    .withInput(input.options())
                    .withSeconds((read - start) * 1e-9, seconds)
                ::write);
    Optional<UpgradePlan> plan = plan(solution, run.withTimeLeft(options));
    writeTables(solution, plan);
    if (report != null) {
      (moduleSize == null || plan.isEmpty() ? Report.of(solution) : Report.of(solution, plan.get()))
          .within(run.withTimeLeft(options))
          .write(files.title(), report);
    }
    if (summarize) {
      InputSummary.print(terminal, files.title(), input);
      SolutionSummary summary = new SolutionSummary(terminal, solution);
      summary.printAnswer(seconds, notices);
      plan.ifPresentOrElse(
          upgrades ->
              summary.printUpgrades(
                  upgrades, moduleSize != null, input.options().targetUtilization()),
          () -> summary.printBottlenecks(Limitation.of(solution, run.withTimeLeft(options))));
    }
    return ExitStatus.of(solution);
  }

  private void checkUpgradeOptions() {
    checkArgument(
        objective == Objective.UPGRADE
            || (moduleSize == null && upgradesCsv == null && upgradedNetwork == null),
        "--module-size, --upgrades-csv and --upgraded-network need --objective upgrade");
    checkArgument(
        moduleSize == null || (moduleSize.value() > 0 && Double.isFinite(moduleSize.value())),
        "the module size must be positive, but is %s",
        moduleSize);
    if (upgradedNetwork != null) {
      checkArgument(
          OutputFormat.of(upgradedNetwork).filter(OutputFormat::holdsOnlyNetwork).isPresent(),
          "%s: the name must end in .graphml or .csv",
          upgradedNetwork);
    }
  }

  private Optional<UpgradePlan> plan(Solution solution, Options options) {
    if (objective != Objective.UPGRADE || !solution.status().hasRouting()) {
      return Optional.empty();
    }
    UpgradePlan fractional = UpgradePlan.of(solution);
    return Optional.of(
        moduleSize == null
            ? fractional
            : fractional.inModules(
                moduleSize.in(solution.problem().network().rateUnit()), options));
  }

  private void writeTables(Solution solution, Optional<UpgradePlan> plan) throws IOException {
    if (linksCsv != null) {
      Export.linksCsv(solution, linksCsv);
    }
    if (pathsCsv != null) {
      Export.pathsCsv(solution, pathsCsv);
    }
    if (graphMl != null) {
      Export.graphMl(solution, graphMl);
    }
    if (upgradesCsv != null && plan.isPresent()) {
      Export.upgradesCsv(plan.get(), upgradesCsv);
    }
    if (upgradedNetwork != null && plan.isPresent()) {
      OutputFormat.of(upgradedNetwork).orElseThrow().write(plan.get().network(), upgradedNetwork);
    }
  }
}
