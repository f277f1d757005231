package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.summaries.DeductionSummary;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputOptions;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.questions.CaveatLog;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Finds the demands that fit some counters. */
@Command(
    description = "Find the demands that fit the links' counters.",
    footer = {
      "%nIt needs --counters or --totals. DEMANDS, if given, is a rough matrix to start from.",
      "%nExample:",
      "  flowpack deduce samples/baltic-isis.txt --totals samples/baltic-totals.csv"
    })
final class DeduceCommand implements Action {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the demands, as CSV.")
  @Nullable Path output;

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputs(output);
    InputOptions options = files.options();
    checkArgument(
        options.counters().or(options::totals).isPresent(), "deduce needs --counters or --totals");
    Input input = files.read();
    CaveatLog log = files.newLog(terminal);
    log.admit(input, Set.of(), Set.of());
    if (output != null) {
      Export.periodsCsv(input.network(), input.periods(), output);
    }
    InputSummary.print(terminal, files.title(), input, log.caveats());
    DeductionSummary.print(terminal, input);
    if (output != null) {
      terminal.print("");
      terminal.print(
          "Wrote " + Figures.count(input.demands().size(), "demand") + " to " + output + ".");
    }
    return ExitStatus.SUCCESS;
  }
}
