package io.flowpack.cli.internal.commands;

import io.flowpack.Options;
import io.flowpack.cli.internal.arguments.ClusterArguments;
import io.flowpack.cli.internal.arguments.FailureArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.PurchaseArguments;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.summaries.PlanSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.assembly.Reachable;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.io.report.Report;
import io.flowpack.io.result.PlanFile;
import io.flowpack.io.result.Provenance;
import io.flowpack.model.CapacityModule;
import io.flowpack.model.Objective;
import io.flowpack.model.Status;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Buys capacity so that every scenario fits. */
@Command(
    description = "Find the cheapest upgrade that survives every failure in every period.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nEach circuit fails in turn, unless something else is chosen.",
      "%nExample:",
      "  flowpack plan samples/nordic.graphml samples/nordic-day.csv"
    })
final class PlanCommand implements Action {
  @Mixin PurchaseArguments buying = new PurchaseArguments();

  @Option(
      names = "--fractional",
      description = "Buy any amount, at the modules' lowest price for a unit.")
  boolean fractional;

  @Option(
      names = "--failure-utilization",
      paramLabel = "U",
      description =
          "Keep links under this share when something has failed. Default: --target-utilization.")
  @Nullable Double failureUtilization;

  @Mixin FailureArguments failing = new FailureArguments();

  @Option(
      names = "--routing",
      paramLabel = "KIND",
      description = "optimal (default), or ecmp: by the IGP weights.")
  Rerouting rerouting = Rerouting.OPTIMAL;

  @Mixin RunArguments run = new RunArguments();
  @Mixin ClusterArguments cluster = new ClusterArguments();

  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with a map.")
  @Nullable Path report;

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputsBeside(
        failing.groupsFile, run.output, report, buying.upgradesCsv, buying.upgradedNetwork);
    buying.check();
    Options options = run.options(terminal);
    Input input = files.read(terminal, files.options().withCandidates(true));
    double target = input.options().targetUtilization();
    List<CapacityModule> modules = buying.modules(input.network(), terminal);
    Catalog whole = modules.isEmpty() ? Catalog.asListed() : Catalog.of(modules);
    Catalog catalog = fractional ? whole.inFractions() : whole;
    Study periods = InputArguments.warnOfSkipped(terminal, input, input.study(catalog, rerouting));
    run.start(terminal);
    Study study =
        periods
            .withFailures(failing.toSurvive(input, run.seed, run::isOverdue))
            .withTargets(target, failureUtilization == null ? target : failureUtilization);
    return cluster.run(
        terminal, run, options, connected -> plan(terminal, input, study, catalog, connected));
  }

  private int plan(Terminal terminal, Input input, Study study, Catalog catalog, Options options)
      throws IOException {
    Plan plan =
        rerouting == Rerouting.ECMP
            ? Plan.forEcmp(study, catalog, run.withTimeLeft(options))
            : Plan.cheapest(study, catalog, run.withTimeLeft(options));
    Provenance provenance = run.provenance(input);
    if (rerouting == Rerouting.ECMP && input.options().skipUnreachable()) {
      warnOfReconnected(terminal, input, plan);
    }
    boolean summarize = run.deliver(terminal, out -> PlanFile.write(plan, provenance, out));
    if (plan.claim().status().hasRouting()) {
      if (buying.upgradesCsv != null) {
        Export.upgradesCsv(plan, buying.upgradesCsv);
      }
      buying.writeNetwork(plan.network());
    }
    if (report != null) {
      Report.of(plan).within(run.withTimeLeft(options)).write(files.title(), report);
    }
    if (summarize) {
      InputSummary.print(terminal, files.title(), input);
      PlanSummary.print(terminal, plan, provenance.solveSeconds());
    }
    return plan.claim().status() == Status.INFEASIBLE
        ? ExitStatus.NO_ROUTING
        : plan.claim().stoppedEarly() ? ExitStatus.STOPPED_EARLY : ExitStatus.SUCCESS;
  }

  /** A purchase may open the link for want of which a demand was left out. */
  private static void warnOfReconnected(Terminal terminal, Input input, Plan plan) {
    Study reachable = Reachable.of(Study.of(plan.network(), input.periods()), Objective.CONGESTION);
    int reconnected = InputArguments.demandsIn(reachable) - InputArguments.demandsIn(plan.study());
    if (reconnected > 0) {
      terminal.warn(
          "the plan gives a path to "
              + Figures.count(reconnected, "demand")
              + " that it left out, and buys nothing for that traffic");
    }
  }
}
