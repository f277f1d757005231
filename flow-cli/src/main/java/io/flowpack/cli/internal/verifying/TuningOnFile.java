package io.flowpack.cli.internal.verifying;

import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.cli.internal.questions.CaveatLog;
import io.flowpack.cli.internal.questions.Demands;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.IgpPhrases;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.IgpFile;
import io.flowpack.planning.IgpTuning;
import io.flowpack.planning.Study;
import java.util.List;
import java.util.Set;

/** Checks stored weights and waypoints. */
record TuningOnFile(IgpFile stored) implements StoredResult {
  @Override
  public InputOptions inputOptions() throws InputException {
    return stored.inputOptions();
  }

  @Override
  public Checked check(Input input, Settings scenarios, CaveatLog log, Options options)
      throws InputException {
    Study study = Demands.study(input, Set.of(Topic.CAPACITY, Topic.WEIGHT, Topic.PROTECTION), log);
    IgpTuning tuning;
    try {
      tuning = stored.toTuning(study);
    } catch (IllegalArgumentException unfit) {
      return Checked.rejected(unfit);
    }
    Verdict verdict = tuning.verify(options);
    if (!verdict.holds()) {
      return Checked.rejected(verdict);
    }

    return Checked.holding(
        List.of(
            "The weights and waypoints hold in these scenarios: "
                + PlanPhrases.scope(tuning.study())
                + "."
                + tuning
                    .schedule()
                    .map(
                        schedule ->
                            " The waypoints keep to "
                                + Figures.count(schedule.maxMoves(), "move")
                                + " from one period to the next.")
                    .orElse(""),
            IgpPhrases.answer(tuning)),
        stored.unchecked(tuning));
  }
}
