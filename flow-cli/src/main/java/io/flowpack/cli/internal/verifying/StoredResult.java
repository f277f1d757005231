package io.flowpack.cli.internal.verifying;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Options;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.FailureChoice;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.IgpFile;
import io.flowpack.io.result.PlanFile;
import io.flowpack.io.result.StoredSolution;
import java.nio.file.Path;

/** A result file of any kind that can be checked. */
public interface StoredResult {
  /** Returns the options that its input was read with. */
  InputOptions inputOptions() throws InputException;

  /** Refuses failures that are chosen in place of its own. Only a plan can be held to others. */
  default void checkMayChoose(Settings scenarios) {
    checkArgument(
        !new FailureChoice(scenarios).isGiven(),
        "only a plan can be checked under other failures than its own, so none can be chosen here");
  }

  /** Takes any failures, and any target, that it is held to in place of its own. */
  Checked check(Input input, Settings scenarios, CaveatLog log, Options options)
      throws InputException;

  static StoredResult open(Path file) throws InputException {
    if (FormatVersion.PLAN.isKindOf(file)) {
      return new PlanOnFile(PlanFile.read(file));
    }
    if (FormatVersion.IGP.isKindOf(file)) {
      return new TuningOnFile(IgpFile.read(file));
    }
    if (FormatVersion.FAILURES.isKindOf(file)) {
      return WorstPossibleOnFile.open(file);
    }
    checkArgument(
        !FormatVersion.AVAILABILITY.isKindOf(file),
        "an availability file holds its figures, and no proof to check; run flowpack availability"
            + " again");
    return new SolutionOnFile(StoredSolution.read(file));
  }
}
