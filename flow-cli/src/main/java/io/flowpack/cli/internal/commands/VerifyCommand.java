package io.flowpack.cli.internal.commands;

import static io.flowpack.cli.internal.options.SharedOptions.DEMANDS;
import static io.flowpack.cli.internal.options.SharedOptions.NETWORK;
import static io.flowpack.io.internal.options.ReadingOptions.ALL_PAIRS;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;
import static io.flowpack.io.internal.options.ReadingOptions.EDITS;
import static io.flowpack.io.internal.options.ReadingOptions.FIRST_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.PARTIAL_PROTECTION;
import static io.flowpack.io.internal.options.ReadingOptions.PROTECT;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_READ;

import io.flowpack.Options;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.FailureChoice;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.cli.internal.questions.Request;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.cli.internal.verifying.Checked;
import io.flowpack.cli.internal.verifying.RecordedFiles;
import io.flowpack.cli.internal.verifying.StoredResult;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.answers.Summary;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.RecordedOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Checks a stored result against its input. */
final class VerifyCommand implements Command {
  private static final Option<Path> SOLUTION =
      new OptionGroup("Options").add("solution FILE", FILE_TO_READ, "The result to check.");

  @Override
  public Usage usage() {
    return Usage.forNetwork("verify", "Check a result's proof, trusting none of its figures.")
        .note("Input options and failures are taken from the file, unless given here.")
        .first("solve samples/pipeline.max -o pipeline.json")
        .example("samples/pipeline.max --solution pipeline.json")
        .requiring(SOLUTION)
        .taking(
            SharedOptions.FAILURES,
            ReadingOptions.RISK_GROUPS,
            ReadingOptions.CHANCES,
            ReadingOptions.BACKUPS)
        .taking(MAX_PATHS, TARGET_UTILIZATION);
  }

  @Override
  public int run(Settings asked, Terminal terminal) throws IOException {
    StoredResult stored = StoredResult.open(asked.get(SOLUTION));
    Settings recorded = ReadingOptions.of(stored.inputOptions());
    boolean groupsAreInput = asked.has(PROTECT) || new FailureChoice(recorded).hasGroups();
    Settings given = Inputs.withGroupsIf(groupsAreInput, asked);
    Settings scenarios = Inputs.withGroupsIf(!groupsAreInput, asked);
    stored.checkMayChoose(scenarios);
    RecordedFiles unnamed = new RecordedFiles(recorded, given, asked);
    unnamed.checkBeside(asked.get(NETWORK), asked.all(DEMANDS));
    CaveatLog log = Asking.newLog(asked, terminal);
    Request.Attempt<Checked> attempt;
    try {
      Input input = Inputs.read(asked, merged(recorded, given, terminal));
      describe(input, recorded, given, terminal);
      Request<Checked> check = options -> stored.check(input, scenarios, log, options);
      attempt = check.ask(Options.defaults());
    } catch (InputException fault) {
      throw unnamed.withoutTheirText(fault);
    }
    return attempt.result().isEmpty()
        ? Asking.noResult(terminal, attempt)
        : print(terminal, attempt.result().get(), log);
  }

  /** Returns the options that the result records, unless the command line gives others. */
  private static Settings merged(Settings recorded, Settings given, Terminal terminal) {
    Map<String, String> then = RecordedOptions.write(recorded);
    RecordedOptions.write(given.without(EDIT))
        .forEach(
            (name, value) -> {
              if (!value.equals(then.get(name))) {
                terminal.warn(
                    "--"
                        + name
                        + " is "
                        + value
                        + " here, but was "
                        + then.getOrDefault(name, "not recorded")
                        + " for the solution");
              }
            });
    Settings kept = given.has(DEMANDS) ? recorded.without(ALL_PAIRS) : recorded;
    kept = given.has(PROTECT) ? kept.without(PARTIAL_PROTECTION) : kept;
    return (given.has(EDITS) ? kept.without(EDIT) : kept).overriddenBy(given);
  }

  private static void describe(Input input, Settings recorded, Settings given, Terminal terminal) {
    Settings used = Inputs.of(input);
    if ((given.has(EDIT) || given.has(EDITS)) && !used.all(EDIT).equals(recorded.all(EDIT))) {
      terminal.warn(
          "the edits given here are not those that the solution records, and take their place");
    }
    if (!RecordedOptions.write(recorded).isEmpty()) {
      List<String> words = new ArrayList<>();
      RecordedOptions.write(used.without(EDIT))
          .forEach(
              (name, value) -> value.lines().forEach(line -> words.add("--" + name + "=" + line)));
      used.all(EDIT).forEach(row -> words.add(EDIT + "=" + row));
      terminal.print("Read the input with " + String.join(" ", words));
    }
    terminal.print(Summary.ifDeduced(input));
    if (recorded.has(FIRST_RULES)) {
      terminal.print(
          "The file is from the first release, so the input is read as that did: with exact names,"
              + " all periods together, and no limits on paths from the files.");
    } else if (recorded.has(EARLIER_RULES)) {
      terminal.print(
          "The file is from release 1.1.0 or earlier, so the input is read as that did: despite any"
              + " doubt, with columns of status and count only if named, and with rows, cells and a"
              + " router's lines taken as they were then.");
    }
  }

  private static int print(Terminal terminal, Checked checked, CaveatLog log) {
    if (!checked.faults().isEmpty()) {
      terminal.print("The solution is rejected:");
      checked.faults().forEach(fault -> terminal.print("  " + fault));
      return ExitStatus.REJECTED;
    }
    terminal.print(Summary.ofCaveats(log.caveats()));
    terminal.print(checked.proved());
    if (!checked.unchecked().isEmpty()) {
      terminal.print("Not checked: " + String.join(", ", checked.unchecked()) + ".");
    }
    return ExitStatus.SUCCESS;
  }
}
