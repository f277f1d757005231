package io.flowpack.io.internal.questions;

import io.flowpack.Options;
import io.flowpack.certificate.Verdict;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.IgpPhrases;
import io.flowpack.io.internal.wording.PlanPhrases;
import io.flowpack.io.read.Input;
import io.flowpack.io.result.IgpFile;
import io.flowpack.model.Status;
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
  public Request<Checked> checkAgainst(Input input, CaveatLog log) {
    return options ->
        check(
            Demands.study(input, Set.of(Topic.CAPACITY, Topic.WEIGHT, Topic.PROTECTION), log),
            options);
  }

  private Checked check(Study study, Options options) throws InputException {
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
    // The file states no gap to certify.
    return new Checked(
        Status.FEASIBLE,
        verdict,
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
