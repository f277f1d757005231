package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.IgpFile;
import io.flowpack.io.result.PlanFile;
import io.flowpack.io.result.StoredSolution;
import java.nio.file.Path;
import java.util.Optional;

/** A result file of any kind that can be checked. */
public interface StoredResult {
  /** Returns the options that its input was read with. */
  InputOptions inputOptions() throws InputException;

  /** Returns the request to check it against an input. */
  Request<Checked> checkAgainst(Input input, CaveatLog log);

  /** Opens a file. A plan may be held to other failures, or another target, than its own. */
  static StoredResult open(Path file, FailureChoice failing, Optional<Double> target)
      throws InputException {
    if (FormatVersion.PLAN.isKindOf(file)) {
      PlanFile plan = PlanFile.read(file);
      return new PlanOnFile(plan, besideInput(failing, plan.inputOptions()), target);
    }
    if (FormatVersion.IGP.isKindOf(file)) {
      checkArgument(
          !failing.isGiven(),
          "an IGP result states its peak for its own failures, so no others can be chosen");
      return new TuningOnFile(IgpFile.read(file));
    }
    if (FormatVersion.FAILURES.isKindOf(file)) {
      checkArgument(
          !failing.isGiven(),
          "a worst possible peak is for its own failures, so no others can be chosen");
      return WorstPossibleOnFile.open(file);
    }
    checkArgument(
        !FormatVersion.AVAILABILITY.isKindOf(file),
        "an availability file holds its figures, and no proof to check; run flowpack availability"
            + " again");
    StoredSolution solution = StoredSolution.read(file);
    checkArgument(
        !besideInput(failing, solution.inputOptions()).isGiven(),
        "a solution has no failures to choose");
    return new SolutionOnFile(solution);
  }

  /** Groups that were part of a result's input are no choice of other failures. */
  private static FailureChoice besideInput(FailureChoice failing, InputOptions recorded) {
    return FailureChoice.hasGroups(recorded) ? failing.withoutGroups() : failing;
  }
}
