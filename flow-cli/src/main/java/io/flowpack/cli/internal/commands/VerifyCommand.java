package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Lists;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.cli.internal.arguments.FailureArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.summaries.PlanSummary;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.wording.IgpPhrases;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.IgpFile;
import io.flowpack.io.result.PlanFile;
import io.flowpack.io.result.StoredSolution;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Purchase;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks a solution file against its input. */
@Command(
    description = "Check a solution, a plan or an IGP result, trusting none of its figures.",
    sortOptions = false,
    abbreviateSynopsis = true,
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

  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    if (FormatVersion.PLAN.isKindOf(solution)) {
      return checkPlan(terminal);
    }
    if (FormatVersion.IGP.isKindOf(solution)) {
      return checkTuning(terminal);
    }
    checkArgument(!failing.areGiven(), "a solution has no failures to choose");
    StoredSolution stored = StoredSolution.read(solution);
    Input input = read(terminal, stored.inputOptions());
    if (stored.inputOptions().firstRules()) {
      terminal.print(
          "The file is from the first release, so the input is read as that did: with exact names,"
              + " all periods together, and no limits on paths from the files.");
    }
    return check(terminal, stored, input);
  }

  private int checkTuning(Terminal terminal) throws InputException {
    checkArgument(
        !failing.areGiven(),
        "an IGP result states its peak for its own failures, so no others can be chosen");
    IgpFile stored = IgpFile.read(solution);
    Study study = InputArguments.studyAsItIs(terminal, read(terminal, stored.inputOptions()));
    IgpTuning tuning;
    try {
      tuning = stored.toTuning(study);
    } catch (IllegalArgumentException unfit) {
      return reject(terminal, List.of(String.valueOf(unfit.getMessage())));
    }
    Verdict verdict = tuning.verify();
    if (!verdict.holds()) {
      return reject(terminal, verdict.faults());
    }
    terminal.print(
        "The weights and waypoints hold in these scenarios: "
            + PlanPhrases.scope(tuning.study())
            + ".");
    terminal.print(IgpPhrases.answer(tuning));
    return accept(terminal, stored.unchecked(tuning));
  }

  private int checkPlan(Terminal terminal) throws InputException {
    PlanFile stored = PlanFile.read(solution);
    Input input = read(terminal, stored.inputOptions());
    // Input that makes no study is bad input, and no fault of the plan.
    input.study();
    Plan plan;
    try {
      plan = stored.toPlan(input);
      InputArguments.warnOfSkipped(terminal, input, plan.study());
      checkRecordedTarget(stored.inputOptions(), plan.study());
    } catch (IllegalArgumentException unfit) {
      return reject(terminal, List.of(String.valueOf(unfit.getMessage())));
    }
    List<String> unchecked = new ArrayList<>(stored.unchecked());
    if (failing.areGiven() || statesTarget(files.options())) {
      plan = forOtherScenarios(plan, input);
      unchecked.removeIf(field -> field.startsWith("circuits.reason") || field.equals("outages"));
      unchecked.addAll(List.of("circuits.reason", "outages"));
    }
    Verdict verdict = plan.verify(Options.defaults());
    if (!verdict.holds()) {
      return reject(terminal, verdict.faults());
    }
    PlanSummary.printProved(terminal, plan, verdict);
    return accept(terminal, unchecked);
  }

  private static boolean statesTarget(InputOptions options) {
    return options.toMap().containsKey("target-utilization");
  }

  private static void checkRecordedTarget(InputOptions recorded, Study study) {
    checkArgument(
        !statesTarget(recorded) || recorded.targetUtilization() == study.target(false),
        "the target utilization is stated as %s, but the input options record %s",
        study.target(false),
        recorded.targetUtilization());
  }

  /**
   * Returns the purchases and the proof for the scenarios of the command line. Reasons and outages
   * were for the file's.
   */
  private Plan forOtherScenarios(Plan plan, Input input) throws InputException {
    Study study = plan.study();
    study =
        failing.areGiven() ? study.withFailures(failing.toSurvive(input, 1, () -> false)) : study;
    study =
        statesTarget(files.options())
            ? study.withTargets(files.options().targetUtilization(), study.target(true))
            : study;
    return Plan.stated(
        study,
        plan.catalog(),
        plan.rerouting(),
        plan.claim(),
        Lists.transform(
            plan.circuits(),
            bought ->
                new Purchase(
                    bought.links(),
                    bought.price(),
                    bought.added(),
                    bought.modules(),
                    Optional.empty(),
                    false)),
        plan.proof());
  }

  /**
   * Reads the input with the options that the result records, unless the command line gives others.
   */
  private Input read(Terminal terminal, InputOptions recorded) throws InputException {
    InputOptions merged =
        (files.demands.isEmpty() ? recorded : recorded.withoutAllPairs())
            .overriddenBy(files.options());
    Map<String, String> options = merged.toMap();
    Map<String, String> given = files.options().toMap();
    given.forEach(
        (name, value) -> {
          String used = recorded.toMap().get(name);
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
    Input input = files.read(terminal, merged);
    if (!recorded.toMap().isEmpty()) {
      terminal.print(
          "Read the input with "
              + options.entrySet().stream()
                  .map(option -> "--" + option.getKey() + "=" + option.getValue())
                  .collect(joining(" ")));
    }
    return input;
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
    return accept(terminal, stored.unchecked(problem));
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

  private static int accept(Terminal terminal, List<String> unchecked) {
    if (!unchecked.isEmpty()) {
      terminal.print("Not checked: " + String.join(", ", unchecked) + ".");
    }
    return ExitStatus.SUCCESS;
  }

  private static int reject(Terminal terminal, List<String> faults) {
    terminal.print("The solution is rejected:");
    faults.forEach(fault -> terminal.print("  " + fault));
    return ExitStatus.REJECTED;
  }
}
