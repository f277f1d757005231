package io.flowpack.cli.internal.commands;

import io.flowpack.Options;
import io.flowpack.cli.internal.arguments.ChanceArguments;
import io.flowpack.cli.internal.arguments.FailureArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.ProtectionArguments;
import io.flowpack.cli.internal.summaries.InputSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.questions.Answer;
import io.flowpack.io.internal.questions.CaveatLog;
import io.flowpack.io.internal.questions.Checked;
import io.flowpack.io.internal.questions.FailureChoice;
import io.flowpack.io.internal.questions.StoredResult;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks a solution file against its input. */
@Command(
    description = "Check a result's proof, trusting none of its figures.",
    footer = {
      "%nInput options and failures are taken from the file, unless given here.",
      "%nExample:",
      "  flowpack solve samples/pipeline.max -o pipeline.json",
      "  flowpack verify samples/pipeline.max --solution pipeline.json"
    })
final class VerifyCommand implements Action {
  @Option(
      names = "--solution",
      required = true,
      paramLabel = "FILE",
      description = "The result to check.")
  Path solution = Path.of("");

  @Mixin FailureArguments failing = new FailureArguments();

  @Mixin ChanceArguments chances = new ChanceArguments();
  @Mixin ProtectionArguments protection = new ProtectionArguments();
  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    FailureChoice chosen = failing.choice();
    InputOptions given = protection.addTo(chances.addTo(files.options()), chosen);
    StoredResult stored =
        StoredResult.open(
            solution,
            protection.takesGroups() ? chosen.withoutGroups() : chosen,
            Optional.ofNullable(files.targetUtilization));
    given = FailureChoice.hasGroups(stored.inputOptions()) ? chosen.addGroupsTo(given) : given;
    RecordedFiles unnamed = new RecordedFiles(stored.inputOptions(), given, files.all(solution));
    unnamed.checkBeside(files.network, files.demands);
    CaveatLog log = files.newLog(terminal);
    Answer<Checked> answer;
    try {
      Input input = read(terminal, stored.inputOptions(), given);
      answer = stored.checkAgainst(input, log).ask(Options.defaults());
    } catch (InputException fault) {
      throw unnamed.withoutTheirText(fault);
    }
    if (answer.result().filter(checked -> checked.verdict().holds()).isPresent()) {
      InputSummary.printCaveats(terminal, log.caveats());
    }
    return answer
        .result()
        .map(checked -> print(terminal, checked))
        .orElseGet(() -> Asking.noResult(terminal, answer));
  }

  /**
   * Reads the input with the options that the result records, unless the command line gives others.
   */
  private Input read(Terminal terminal, InputOptions recorded, InputOptions given)
      throws InputException {
    InputOptions merged =
        (files.demands.isEmpty() ? recorded : recorded.withoutAllPairs()).overriddenBy(given);
    given
        .toMap()
        .forEach((name, value) -> warnIfOther(terminal, name, value, recorded.toMap().get(name)));
    Input input =
        files.read(files.hasEdits() ? merged.withEdits(List.of()) : merged, failing.choice());
    if (files.hasEdits() && !input.options().edits().equals(recorded.edits())) {
      terminal.warn(
          "the edits given here are not those that the solution records, and take their place");
    }
    if (!recorded.toMap().isEmpty()) {
      terminal.print("Read the input with " + spelled(input.options()));
    }
    InputSummary.printIfDeduced(terminal, input);
    if (recorded.firstRules()) {
      terminal.print(
          "The file is from the first release, so the input is read as that did: with exact names,"
              + " all periods together, and no limits on paths from the files.");
    } else if (recorded.earlierRules()) {
      terminal.print(
          "The file is from release 1.1.0 or earlier, so the input is read as that did: despite any"
              + " doubt, with columns of status and count only if named, and with rows, cells and a"
              + " router's lines taken as they were then.");
    }
    return input;
  }

  private static void warnIfOther(
      Terminal terminal, String name, String value, @Nullable String recorded) {
    if (!value.equals(recorded)) {
      terminal.warn(
          "--"
              + name
              + " is "
              + value
              + " here, but was "
              + (recorded == null ? "not recorded" : recorded)
              + " for the solution");
    }
  }

  private static String spelled(InputOptions options) {
    List<String> words = new ArrayList<>();
    options
        .withEdits(List.of())
        .toMap()
        .forEach(
            (name, value) -> value.lines().forEach(line -> words.add("--" + name + "=" + line)));
    options.edits().forEach(row -> words.add("--edit=" + row));
    return String.join(" ", words);
  }

  private static int print(Terminal terminal, Checked checked) {
    if (!checked.verdict().holds()) {
      terminal.print("The solution is rejected:");
      checked.verdict().faults().forEach(fault -> terminal.print("  " + fault));
      return ExitStatus.REJECTED;
    }
    checked.proved().forEach(terminal::print);
    if (!checked.unchecked().isEmpty()) {
      terminal.print("Not checked: " + String.join(", ", checked.unchecked()) + ".");
    }
    return ExitStatus.SUCCESS;
  }
}
