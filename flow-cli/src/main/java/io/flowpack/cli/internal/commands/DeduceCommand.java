package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputOptions;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.wording.CounterPhrases;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes the demands that fit some counters. */
@Command(
    description = "Write the demands that fit the links' counters.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nIt needs --counters or --totals. DEMANDS, if given, is a rough matrix to start from.",
      "%nExample:",
      "  flowpack deduce samples/baltic-isis.txt --interfaces samples/baltic-interfaces.csv"
          + " --counters samples/baltic-counters.csv -o demands.csv"
    })
final class DeduceCommand implements Action {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "Write the demands, as CSV.")
  Path output = Path.of("");

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    files.checkOutputs(output);
    InputOptions options = files.options();
    checkArgument(
        options.counters().or(options::totals).isPresent(), "deduce needs --counters or --totals");
    Input input = files.inspect(terminal);
    Export.periodsCsv(input.network(), input.periods(), output);
    InputSummary.print(terminal, files.title(), input);
    terminal.print("");
    terminal.print(
        "Wrote "
            + Figures.count(input.demands().size(), "demand")
            + " to "
            + output
            + ". "
            + CounterPhrases.fit(input.deductions()));
    terminal.print(
        "Other demands may fit as well; flowpack failures --routing ecmp says what that leaves"
            + " open.");
    return ExitStatus.SUCCESS;
  }
}
