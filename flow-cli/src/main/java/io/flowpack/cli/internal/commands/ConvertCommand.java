package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.OBJECTIVE;
import static io.flowpack.io.internal.options.ReadingOptions.ALLOWED_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.DISTANCE_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_HOPS;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_STRETCH;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_WRITE;
import static io.flowpack.io.internal.options.ValueType.oneOf;

import io.flowpack.cli.internal.options.OutputFormat;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.Demands;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.Topic;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.answers.Summary;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.writers.InputTables;
import io.flowpack.io.read.Input;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;

/** Writes the input in another format. */
final class ConvertCommand implements Command {
  private static final OptionGroup FILES = new OptionGroup(SharedOptions.WRITING);
  private static final Option<Path> CONVERTED =
      FILES.add(
          "output FILE",
          FILE_TO_WRITE,
          "Its name gives the format: .graphml, .csv, .max, .min, .dimacs or .lp.");
  private static final Option<OutputFormat> TO =
      FILES.add(
          "to FORMAT",
          oneOf(OutputFormat.values()),
          "graphml, csv, dimacs or lp, whatever the name.");
  private static final Option<Path> DEMANDS_CSV =
      FILES.add(
          "demands-csv FILE",
          FILE_TO_WRITE,
          "Also write the demands, which GraphML and CSV do not hold.");

  @Override
  public Usage usage() {
    return Usage.forNetwork(
            "convert", "Write the input as GraphML, CSV, DIMACS or a linear program.")
        .example("samples/depots.min -o depots.lp")
        .requiring(CONVERTED)
        .mostUsed(TO, DEMANDS_CSV, OBJECTIVE)
        .taking(TARGET_UTILIZATION)
        .ignoring(MAX_HOPS, MAX_LATENCY, MAX_STRETCH, DISTANCE_LATENCY, ALLOWED_PATHS);
  }

  @Override
  public int run(Settings asked, Terminal terminal) throws IOException {
    Path output = asked.get(CONVERTED);
    OutputFormat format =
        asked
            .find(TO)
            .or(() -> OutputFormat.of(output))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        output + ": the name does not tell the format; choose one with --to"));
    Input input = Inputs.read(asked, asked);
    CaveatLog log = Asking.newLog(asked, terminal);
    checkArgument(
        !Demands.hasMaintenance(input),
        "the file could not say that links are removed in some periods only; choose one with"
            + " --period");
    if (asked.has(DEMANDS_CSV)) {
      // This finds out before the network is written.
      InputTables.checkHolds(input.periods());
    }
    if (format.holdsOnlyNetwork()) {
      // The file states every default, so no doubt would be left in it to find.
      log.admit(input, EnumSet.complementOf(EnumSet.of(Topic.CHANCES)), Set.of(Topic.CHANCES));
      format.write(input.network(), output);
      if (!asked.has(DEMANDS_CSV) && !input.demands().isEmpty()) {
        log.leaveOut("the demands, which " + format + " cannot hold and --demands-csv writes");
      }
    } else {
      format.write(
          Demands.problem(
              input,
              asked.find(OBJECTIVE).orElse(suggestedObjective(output, input)),
              FlowKind.FRACTIONAL,
              log),
          output);
    }
    if (asked.has(DEMANDS_CSV)) {
      Export.periodsCsv(input.network(), input.periods(), asked.get(DEMANDS_CSV));
    }
    terminal.print(Summary.ifDeduced(input));
    terminal.print(Summary.ofCaveats(log.caveats()));
    terminal.print(Summary.ofEdits(input));
    terminal.print(
        "Wrote " + output + asked.find(DEMANDS_CSV).map(file -> " and " + file).orElse("") + ".");
    return ExitStatus.SUCCESS;
  }

  private static Objective suggestedObjective(Path output, Input input) {
    String name = output.toString();
    return name.endsWith(".max")
        ? Objective.MAX_FLOW
        : name.endsWith(".min") ? Objective.MIN_COST : input.objective();
  }
}
