package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.cli.internal.arguments.ChanceArguments;
import io.flowpack.cli.internal.arguments.FailureArguments;
import io.flowpack.cli.internal.arguments.ProtectionArguments;
import io.flowpack.cli.internal.arguments.PurchaseArguments;
import io.flowpack.cli.internal.arguments.RoutingArguments;
import io.flowpack.cli.internal.summaries.PlanSummary;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputOptions;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.questions.FailureChoice;
import io.flowpack.io.internal.questions.PlanRequest;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Plan;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Buys capacity so that every scenario fits. */
@Command(
    description = "Find the cheapest upgrade that survives every failure in every period.",
    footer = {
      "%nEach circuit, and each risk group of the input, fails in turn, unless something",
      "else is chosen.",
      "%nExample:",
      "  flowpack plan samples/nordic.graphml samples/nordic-day.csv"
    })
final class PlanCommand extends ScenarioCommand {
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

  @Option(
      names = "--worst-possible",
      description = "Under --routing ecmp, buy for any traffic within --counters and --totals.")
  boolean worstPossible;

  @Option(
      names = "--availability",
      paramLabel = "A",
      converter = ChanceArguments.Up.class,
      description =
          "Survive the likeliest states, until they make up this share of time, such as 99.99%%.")
  @Nullable Double availability;

  @Mixin FailureArguments failing = new FailureArguments();

  @Mixin ChanceArguments chances = new ChanceArguments();
  @Mixin ProtectionArguments protection = new ProtectionArguments();
  @Mixin RoutingArguments routing = new RoutingArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputsBeside(
        failing.groups.file, run.output, report.file, buying.upgradesCsv, buying.upgradedNetwork);
    buying.check();
    Asking asking = asking(terminal, run.options());
    Input input = files.read(inputOptions().withCandidates(true), failing.choice());
    Catalog whole = buying.choice().catalog(input.network());
    Catalog catalog = fractional ? whole.inFractions() : whole;
    PlanRequest request =
        new PlanRequest(
            input,
            failing.choice(),
            catalog,
            routing.rerouting,
            input.options().targetUtilization(),
            Optional.ofNullable(failureUtilization),
            Optional.ofNullable(availability),
            asking.about(files, input));
    return asking.ask(
        worstPossible ? request.forWorstPossible() : request,
        result -> export(result.plan()),
        (result, seconds) -> PlanSummary.print(terminal, result.plan(), seconds));
  }

  private InputOptions inputOptions() {
    FailureChoice chosen = failing.choice();
    InputOptions options = protection.addTo(files.options(), chosen);
    if (availability == null) {
      checkArgument(
          !chances.areGiven(), "plan has a use for chances of failure only with --availability");
      return options;
    }
    checkArgument(
        chosen.withoutGroups().equals(FailureChoice.USUAL)
            && options.protection().isEmpty()
            && !worstPossible,
        "--availability chooses the failures by their chances, so it goes with none of --circuits,"
            + " --nodes, --pairs, --sample, --intact, --protect and --worst-possible;"
            + " --node-unavailability lets nodes fail");
    return chosen.addGroupsTo(chances.addTo(options));
  }

  private void export(Plan plan) throws IOException {
    if (plan.claim().status().hasRouting()) {
      if (buying.upgradesCsv != null) {
        Export.upgradesCsv(plan, buying.upgradesCsv);
      }
      buying.writeNetwork(plan.network());
    }
  }
}
