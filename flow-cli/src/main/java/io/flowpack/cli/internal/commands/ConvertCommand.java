package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.ObjectiveArguments;
import io.flowpack.cli.internal.arguments.OutputFormat;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputOptions;
import io.flowpack.io.Topic;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.questions.CaveatLog;
import io.flowpack.io.internal.questions.Demands;
import io.flowpack.io.internal.writers.DemandWriter;
import io.flowpack.io.read.Input;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the input in another format. */
@Command(
    description = "Write the input as GraphML, CSV, DIMACS or a linear program.",
    footer = {"%nExample:", "  flowpack convert samples/depots.min -o depots.lp"})
final class ConvertCommand implements Action {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "Its name gives the format: .graphml, .csv, .max, .min, .dimacs or .lp.")
  Path output = Path.of("");

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "graphml, csv, dimacs or lp, whatever the name.")
  @Nullable OutputFormat format;

  @Option(
      names = "--demands-csv",
      paramLabel = "FILE",
      description = "Also write the demands, which GraphML and CSV do not hold.")
  @Nullable Path demandsCsv;

  @Mixin ObjectiveArguments objective = new ObjectiveArguments();

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputs(output, demandsCsv);
    OutputFormat chosen =
        Optional.ofNullable(format)
            .or(() -> OutputFormat.of(output))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        output + ": the name does not tell the format; choose one with --to"));
    Input input = files.read();
    CaveatLog log = files.newLog(terminal);
    checkArgument(
        !Demands.hasMaintenance(input),
        "the file could not say that links are removed in some periods only; choose one with"
            + " --period");
    if (demandsCsv != null) {
      checkLimitsFitATable(input);
    }
    if (chosen.holdsOnlyNetwork()) {
      // The file states every default, so no doubt would be left in it to find.
      log.admit(input, EnumSet.complementOf(EnumSet.of(Topic.CHANCES)), Set.of(Topic.CHANCES));
      chosen.write(input.network(), output);
      if (demandsCsv == null && !input.demands().isEmpty()) {
        log.leaveOut("the demands, which " + chosen + " cannot hold and --demands-csv writes");
      }
    } else {
      chosen.write(
          Demands.problem(
              input, objective.orElse(suggestedObjective(input)), FlowKind.FRACTIONAL, log),
          output);
    }
    if (demandsCsv != null) {
      Export.periodsCsv(input.network(), input.periods(), demandsCsv);
    }
    InputSummary.printIfDeduced(terminal, input);
    InputSummary.printCaveats(terminal, log.caveats());
    InputSummary.printEdits(terminal, input);
    terminal.print("Wrote " + output + (demandsCsv == null ? "" : " and " + demandsCsv) + ".");
    return ExitStatus.SUCCESS;
  }

  /** Finds out before the network is written. */
  private static void checkLimitsFitATable(Input input) {
    InputOptions options = input.options();
    checkArgument(
        Stream.of(
                    options.maxHops(),
                    options.maxLatency(),
                    options.maxStretch(),
                    options.allowedPaths())
                .allMatch(Optional::isEmpty)
            && !options.distanceLatency(),
        "the files would not hold the limits on paths that these options give; give them to the"
            + " command that reads the files");
    DemandWriter.checkHolds(input.periods());
  }

  private Objective suggestedObjective(Input input) {
    String name = output.toString();
    return name.endsWith(".max")
        ? Objective.MAX_FLOW
        : name.endsWith(".min") ? Objective.MIN_COST : input.objective();
  }
}
