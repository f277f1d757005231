package io.flowpack.cli.internal.verifying;

import com.google.common.collect.ImmutableList;
import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.Demands;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.ProtectionPhrases;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.StoredSolution;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import java.util.OptionalDouble;

/** Checks a stored solution. */
record SolutionOnFile(StoredSolution stored) implements StoredResult {
  @Override
  public InputOptions inputOptions() {
    return stored.inputOptions();
  }

  @Override
  public Checked check(Input input, Settings scenarios, CaveatLog log, Options options)
      throws InputException {
    Problem problem;
    try {
      problem = Demands.problem(input, stored.objective(), stored.flow(), log);
    } catch (IllegalArgumentException impossible) {
      return Checked.rejected(impossible);
    }
    Verdict verdict = stored.verify(problem);
    if (!verdict.holds()) {
      return Checked.rejected(verdict);
    }
    Solution checked = asProved(stored.toSolution(problem), verdict);
    String holds =
        "The solution holds: "
            + problem.flow()
            + " "
            + problem.objective()
            + ", "
            + checked.status()
            + (checked.status().hasRouting()
                ? ", value " + verdict.value() + ", bound " + verdict.bound()
                : "")
            + ".";
    return Checked.holding(
        ImmutableList.<String>builder()
            .add(holds, SolutionPhrases.answer(checked), SolutionPhrases.proof(checked))
            .addAll(ProtectionPhrases.of(checked))
            .build(),
        stored.unchecked(problem));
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
}
