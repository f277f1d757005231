package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.REPORT;
import static io.flowpack.cli.internal.options.SharedOptions.TABLES_CSV;
import static io.flowpack.io.internal.options.ReadingOptions.ALLOWED_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.COUNTERS;
import static io.flowpack.io.internal.options.ReadingOptions.DISTANCE_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.IGNORE_LIMITS;
import static io.flowpack.io.internal.options.ReadingOptions.INTERFACES;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_HOPS;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_STRETCH;
import static io.flowpack.io.internal.options.ReadingOptions.SKIP_UNREACHABLE;
import static io.flowpack.io.internal.options.ReadingOptions.TOTALS;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_WRITE;

import io.flowpack.Options;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.export.Export;
import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.answers.DeductionAnswer;
import io.flowpack.io.internal.answers.Premises;
import io.flowpack.io.internal.answers.Summary;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.page.Page;
import io.flowpack.io.internal.page.Places;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** Finds the demands that fit some counters. */
final class DeduceCommand implements Command {
  private static final Option<Path> DEMANDS_FILE =
      new OptionGroup(SharedOptions.WRITING)
          .add("output FILE", FILE_TO_WRITE, "Write the demands, as CSV.");

  @Override
  public Usage usage() {
    return Usage.forNetwork("deduce", "Find the demands that fit the links' counters.")
        .note(
            "It needs --counters or --totals. DEMANDS, if given, is a rough matrix to start from.")
        .example("samples/baltic-isis.txt --totals samples/baltic-totals.csv")
        .mostUsed(COUNTERS, TOTALS, INTERFACES, DEMANDS_FILE, REPORT)
        .taking(TABLES_CSV, MOVE)
        .ignoring(
            MAX_HOPS,
            MAX_LATENCY,
            MAX_STRETCH,
            DISTANCE_LATENCY,
            ALLOWED_PATHS,
            IGNORE_LIMITS,
            SKIP_UNREACHABLE);
  }

  @Override
  public int run(Settings asked, Terminal terminal) throws IOException {
    checkArgument(asked.has(COUNTERS) || asked.has(TOTALS), "deduce needs --counters or --totals");
    Input input = Inputs.read(asked, asked);
    CaveatLog log = Asking.newLog(asked, terminal);
    log.admit(input, Set.of(), Set.of());
    Answer.Mapped answer = new DeductionAnswer(input);
    Premises premises = log.premises(SharedOptions.title(asked), Optional.of(input));
    Places places = Inputs.places(asked, input);
    if (asked.has(DEMANDS_FILE)) {
      Export.periodsCsv(input.network(), input.periods(), asked.get(DEMANDS_FILE));
    }
    Asking.writeTables(asked, answer::tables);
    if (asked.has(REPORT)) {
      Page.report(answer, premises, Optional.of(places), Options.defaults())
          .write(asked.get(REPORT));
    }
    terminal.print(Summary.ofInput(SharedOptions.title(asked), input, log.caveats()));
    terminal.print(Summary.of(answer, premises, OptionalDouble.empty(), List.of()));
    asked
        .find(DEMANDS_FILE)
        .ifPresent(
            file ->
                terminal.print(
                    List.of(
                        "",
                        "Wrote "
                            + Figures.count(input.demands().size(), "demand")
                            + " to "
                            + file
                            + ".")));
    return ExitStatus.SUCCESS;
  }
}
