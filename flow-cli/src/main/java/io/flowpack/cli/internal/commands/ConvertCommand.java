package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.ObjectiveArguments;
import io.flowpack.cli.internal.arguments.OutputFormat;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.questions.Demands;
import io.flowpack.io.read.Input;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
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
    Input input = files.read(terminal);
    checkArgument(
        !Demands.hasMaintenance(input),
        "the file could not say that links are removed in some periods only; choose one with"
            + " --period");
    if (chosen.holdsOnlyNetwork()) {
      chosen.write(input.network(), output);
      if (demandsCsv == null && !input.demands().isEmpty()) {
        terminal.warn(chosen + " holds no demands; --demands-csv writes them");
      }
    } else {
      chosen.write(
          Demands.problem(
              input,
              objective.orElse(suggestedObjective(input)),
              FlowKind.FRACTIONAL,
              terminal::warn),
          output);
    }
    if (demandsCsv != null) {
      Export.demandsCsv(input.network(), input.demands(), demandsCsv);
    }
    InputSummary.printIfDeduced(terminal, input);
    InputSummary.printLeftOut(terminal, input);
    InputSummary.printEdits(terminal, input);
    terminal.print("Wrote " + output + (demandsCsv == null ? "" : " and " + demandsCsv) + ".");
    return ExitStatus.SUCCESS;
  }

  private Objective suggestedObjective(Input input) {
    String name = output.toString();
    return name.endsWith(".max")
        ? Objective.MAX_FLOW
        : name.endsWith(".min") ? Objective.MIN_COST : input.objective();
  }
}
