package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Method;
import io.flowpack.PathChoice;
import io.flowpack.Rounding;
import io.flowpack.cli.internal.arguments.GroupArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.ObjectiveArguments;
import io.flowpack.cli.internal.arguments.ProtectionArguments;
import io.flowpack.cli.internal.arguments.PurchaseArguments;
import io.flowpack.cli.internal.arguments.ReportArguments;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.SolutionSummary;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputOptions;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.questions.Demands;
import io.flowpack.io.internal.questions.SolveRequest;
import io.flowpack.io.read.Input;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Solution;
import io.flowpack.planning.UpgradePlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Solves one problem. */
@Command(
    description = "Route the demands, and prove how close to the optimum that is.",
    footer = {"%nExample:", "  flowpack solve samples/nordic.graphml samples/nordic-demands.csv"})
final class SolveCommand implements Action {
  @Mixin ObjectiveArguments objective = new ObjectiveArguments();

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

  @Option(
      names = "--paths",
      paramLabel = "KIND",
      description =
          "short (default); shortest, proved within 2%% of the least latency; or any: the first"
              + " found.")
  PathChoice paths = PathChoice.SHORT;

  @Mixin ProtectionArguments protection = new ProtectionArguments();
  @Mixin GroupArguments groups = new GroupArguments();
  @Mixin RunArguments run = new RunArguments();

  @Mixin ReportArguments report = new ReportArguments();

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

  @Mixin PurchaseArguments buying = new PurchaseArguments();

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputsBeside(
        groups.file,
        run.output,
        report.file,
        linksCsv,
        pathsCsv,
        graphMl,
        buying.upgradesCsv,
        buying.upgradedNetwork);
    checkArgument(
        objective.buysCapacity() || !buying.areGiven(),
        "--module-size, --upgrades-csv and --upgraded-network need --objective upgrade");
    checkArgument(
        protection.takesGroups() || !groups.choice().isGiven(),
        "solve has a use for risk groups only with --protect groups");
    buying.check();
    Asking asking =
        new Asking(
            terminal,
            run,
            run.options().withMethod(method).withRounding(rounding).withPaths(paths));
    InputOptions options = protection.addTo(files.options(), groups.choice());
    Input input =
        files.read(
            objective.buysCapacity() ? options.withCandidates(true) : options, groups.choice());
    List<CapacityModule> modules = buying.choice().modules(input.network());
    checkArgument(
        modules.size() <= 1 && modules.stream().allMatch(module -> module.price() == module.size()),
        "solve takes one module size, with no price; for more, use flowpack plan --intact");
    SolveRequest request =
        new SolveRequest(
            Demands.problem(
                input, objective.orElse(input.objective()), flow, asking.about(files, input)),
            modules.stream().mapToDouble(CapacityModule::size).findAny());
    return asking
        .with(report)
        .ask(
            request,
            result -> export(result.solution, result.upgrades()),
            (result, seconds) ->
                new SolutionSummary(terminal, result)
                    .print(seconds, asking.progress.notices, input.options().targetUtilization()));
  }

  private void export(Solution solution, Optional<UpgradePlan> plan) throws IOException {
    if (linksCsv != null) {
      Export.linksCsv(solution, linksCsv);
    }
    if (pathsCsv != null) {
      Export.pathsCsv(solution, pathsCsv);
    }
    if (graphMl != null) {
      Export.graphMl(solution, graphMl);
    }
    if (plan.isPresent()) {
      if (buying.upgradesCsv != null) {
        Export.upgradesCsv(plan.get(), buying.upgradesCsv);
      }
      buying.writeNetwork(plan.get().network());
    }
  }
}
