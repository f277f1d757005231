package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.stream.Collectors.joining;

import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.cli.internal.arguments.FailureArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.wording.Figures;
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
import io.flowpack.planning.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
    return check(terminal, stored, read(terminal, stored.inputOptions()));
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
    return ExitStatus.SUCCESS;
  }

  private int checkPlan(Terminal terminal) throws InputException {
    PlanFile stored = PlanFile.read(solution);
    Input input = read(terminal, stored.inputOptions());
    Study study = InputArguments.study(terminal, input);
    Plan plan;
    try {
      plan = stored.toPlan(study);
    } catch (IllegalArgumentException unfit) {
      return reject(terminal, List.of(String.valueOf(unfit.getMessage())));
    }
    Study asked =
        failing.areGiven() ? plan.study().withFailures(failing.failures(input, 1)) : plan.study();
    double target = input.options().targetUtilization();
    asked = target == 1 ? asked : asked.withTargets(target, asked.target(true));
    Plan.Claim claim = plan.claim();
    Verdict verdict =
        Plan.stated(asked, plan.catalog(), plan.rerouting(), claim, plan.circuits(), plan.proof())
            .verify(Options.defaults());
    if (!verdict.holds()) {
      return reject(terminal, verdict.faults());
    }
    Plan proved =
        Plan.stated(
            asked,
            plan.catalog(),
            plan.rerouting(),
            new Plan.Claim(
                claim.status(),
                claim.epsilon(),
                verdict.value(),
                verdict.bound(),
                OptionalDouble.empty(),
                claim.stoppedEarly()),
            plan.circuits(),
            plan.proof());
    terminal.print(
        "The plan holds for the demands that keep a path in these scenarios: "
            + PlanPhrases.scope(asked)
            + ".");
    if (!plan.catalog().modules().isEmpty()) {
      terminal.print(
          "Its modules and their prices: "
              + plan.catalog().modules().stream()
                  .map(
                      module ->
                          Figures.amount(module.size()) + " at " + Figures.amount(module.price()))
                  .collect(joining(", "))
              + ".");
    }
    terminal.print(PlanPhrases.answer(proved));
    terminal.print(PlanPhrases.proof(proved));
    return ExitStatus.SUCCESS;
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
