package io.flowpack.cli.internal.commands;

import static java.util.stream.Collectors.joining;

import io.flowpack.certificate.Verdict;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.StoredSolution;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks a solution file against its input. */
@Command(
    description = "Check a solution file, trusting none of its figures.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "%nInput options are taken from the solution file, unless given here.",
      "%nExample:",
      "  flowpack solve samples/pipeline.max -o pipeline.json",
      "  flowpack verify samples/pipeline.max --solution pipeline.json"
    })
final class VerifyCommand implements Action {
  @Option(
      names = "--solution",
      required = true,
      paramLabel = "FILE",
      description = "The solution to check.")
  Path solution = Path.of("");

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    StoredSolution stored = StoredSolution.read(solution);
    Map<String, String> options = new TreeMap<>(stored.inputOptions().toMap());
    if (!files.demands.isEmpty()) {
      options.remove("all-pairs");
    }
    Map<String, String> given = files.options().toMap();
    options.putAll(given);
    given.forEach(
        (name, value) -> {
          String used = stored.inputOptions().toMap().get(name);
          if (!value.equals(used)) {
            terminal.warn(
                "--"
                    + name
                    + " is "
                    + value
                    + " here, but was "
                    + (used == null ? "not recorded" : used)
                    + " for the solution");
          }
        });
    InputOptions merged = InputOptions.fromMap(options);
    Input input =
        files.read(terminal, stored.inputOptions().firstRules() ? merged.withFirstRules() : merged);
    if (!stored.inputOptions().toMap().isEmpty()) {
      terminal.print(
          "Read the input with "
              + options.entrySet().stream()
                  .map(option -> "--" + option.getKey() + "=" + option.getValue())
                  .collect(joining(" ")));
    }
    return check(terminal, stored, input);
  }

  private static int check(Terminal terminal, StoredSolution stored, Input input)
      throws InputException {
    Problem problem;
    try {
      problem = InputArguments.problem(terminal, input, stored.objective(), stored.flow());
    } catch (IllegalArgumentException impossible) {
      return reject(terminal, List.of(String.valueOf(impossible.getMessage())));
    }
    Verdict verdict = stored.verify(problem);
    if (!verdict.holds()) {
      return reject(terminal, verdict.faults());
    }
    Solution checked = asProved(stored.toSolution(problem), verdict);
    terminal.print(
        "The solution holds: "
            + problem.flow()
            + " "
            + problem.objective()
            + ", "
            + checked.status()
            + (checked.status().hasRouting()
                ? ", value " + verdict.value() + ", bound " + verdict.bound()
                : "")
            + ".");
    terminal.print(SolutionPhrases.answer(checked));
    terminal.print(SolutionPhrases.proof(checked));
    return ExitStatus.SUCCESS;
  }

  /**
   * Puts the verifier's own figures in place of the file's, so that only what it proved is printed.
   */
  private static Solution asProved(Solution stated, Verdict verdict) {
    Solution.Builder proved = stated.toBuilder().value(verdict.value()).bound(verdict.bound());
    if (stated.integralBound().equals(OptionalDouble.of(stated.bound()))) {
      proved.integralBound(verdict.bound());
    }
    return proved.build();
  }

  private static int reject(Terminal terminal, List<String> faults) {
    terminal.print("The solution is rejected:");
    faults.forEach(fault -> terminal.print("  " + fault));
    return ExitStatus.REJECTED;
  }
}
