package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.cli.internal.arguments.FailureArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.OutputFormat;
import io.flowpack.cli.internal.arguments.ReportArguments;
import io.flowpack.cli.internal.arguments.RunArguments;
import io.flowpack.cli.internal.summaries.IgpSummary;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.RouterSyntax;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.questions.IgpRequest;
import io.flowpack.io.read.Input;
import io.flowpack.planning.IgpRules;
import io.flowpack.planning.IgpTuning;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Tunes weights and waypoints. */
@Command(
    description = "Lower the peak of ECMP with new IGP weights or waypoints.",
    footer = {
      "%nNothing fails, unless something is chosen.",
      "%nExample:",
      "  flowpack igp samples/nordic.graphml samples/nordic-demands.csv --max-changes 4"
    })
final class IgpCommand implements Action {
  @Option(
      names = "--weights",
      description = "Change weights. This is the default without --waypoints.")
  boolean weights;

  @Option(
      names = "--waypoints",
      paramLabel = "N",
      description = "Steer demands, each whole, through at most N nodes.")
  int waypoints;

  @Option(
      names = "--max-changes",
      paramLabel = "K",
      description = "Change at most K weights, and steer at most K demands.")
  int maxChanges = Integer.MAX_VALUE;

  @Option(
      names = "--max-moves",
      paramLabel = "B",
      description =
          "Let waypoints differ between periods, by at most B segments added or removed from one to"
              + " the next.")
  @Nullable Integer maxMoves;

  @Option(
      names = "--fullest",
      paramLabel = "N",
      description =
          "Lower just the N fullest links, in turn. Default: 1, or 10 with --max-moves, beside"
              + " those that nothing can relieve.")
  @Nullable Integer fullest;

  @Option(
      names = "--max-weight",
      paramLabel = "W",
      description =
          "The highest weight. Default: 65535, or 16777214 if today's go beyond that; 63 for narrow"
              + " IS-IS metrics.")
  @Nullable Integer maxWeight;

  @Option(names = "--symmetric", description = "Keep the same weight in both directions.")
  boolean symmetric;

  @Option(names = "--changes-csv", paramLabel = "FILE", description = "Write the changes.")
  @Nullable Path changesCsv;

  @Option(
      names = "--tuned-network",
      paramLabel = "FILE",
      description = "Write the network with its new weights, as .graphml or .csv.")
  @Nullable Path tunedNetwork;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Write the weights as commands for the routers, with the lines that undo them.")
  @Nullable Path config;

  @Option(names = "--config-for", paramLabel = "SYNTAX", description = "frr, iosxr or junos.")
  @Nullable RouterSyntax syntax;

  @Mixin FailureArguments failing = new FailureArguments();
  @Mixin RunArguments run = new RunArguments();

  @Mixin ReportArguments report = new ReportArguments();

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputsBeside(
        failing.groups.file, run.output, report.file, changesCsv, tunedNetwork, config);
    checkArgument(
        (config == null) == (syntax == null),
        "--config FILE and --config-for frr, iosxr or junos go together");
    OutputFormat.checkHoldsNetwork(tunedNetwork);
    IgpRules rules = rules();
    Asking asking = new Asking(terminal, run).with(report);
    Input input = files.read(files.options(), failing.choice());
    IgpRequest request = new IgpRequest(input, failing.choice(), rules, asking.about(files, input));
    if (config != null) {
      request.checkConfigurable();
    }
    return asking.ask(
        request,
        result -> export(result.tuning(), input),
        (result, seconds) -> IgpSummary.print(terminal, result.tuning(), seconds));
  }

  private void export(IgpTuning tuning, Input input) throws IOException {
    if (config != null && syntax != null) {
      Export.routerConfig(tuning, input.routingArea().orElseThrow(), syntax, config);
    }
    if (changesCsv != null) {
      Export.changesCsv(tuning, changesCsv);
    }
    if (tunedNetwork != null) {
      OutputFormat.of(tunedNetwork).orElseThrow().write(tuning.network(), tunedNetwork);
    }
  }

  private IgpRules rules() {
    checkArgument(maxMoves == null || waypoints != 0, "--max-moves needs --waypoints");
    IgpRules rules = maxMoves == null ? whatMayChange() : whatMayChange().withMaxMoves(maxMoves);
    return fullest == null ? rules : rules.withFullest(fullest);
  }

  private IgpRules whatMayChange() {
    if (!weights && waypoints != 0) {
      checkArgument(maxWeight == null && !symmetric, "--max-weight and --symmetric need --weights");
      return IgpRules.waypoints(waypoints).withMaxChanges(maxChanges);
    }
    IgpRules rules =
        (maxWeight == null ? IgpRules.weights() : IgpRules.weights(maxWeight))
            .withMaxChanges(maxChanges);
    rules = symmetric ? rules.withSymmetry() : rules;
    return waypoints == 0 ? rules : rules.withWaypoints(waypoints);
  }
}
