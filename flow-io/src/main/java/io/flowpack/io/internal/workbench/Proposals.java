package io.flowpack.io.internal.workbench;

import com.fasterxml.jackson.core.JsonGenerator;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.internal.page.SweepData;
import io.flowpack.io.internal.questions.FailuresRequest;
import io.flowpack.io.internal.questions.IgpRequest;
import io.flowpack.io.internal.questions.PlanRequest;
import io.flowpack.io.internal.questions.Result;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Network;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Plan;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.util.OptionalInt;
import java.util.function.ToDoubleBiFunction;

/** What the page can make of a result, as edits. */
final class Proposals {
  private Proposals() {}

  static void write(JsonGenerator json, Result result) throws IOException {
    if (result instanceof PlanRequest.Planned planned && planned.claim().status().hasRouting()) {
      Plan plan = planned.plan();
      writeChanges(
          json,
          EditAction.CAPACITY,
          plan.study().network(),
          plan.network(),
          (network, e) -> network.links().get(e).capacity());
    } else if (result instanceof IgpRequest.Tuned tuned) {
      writeChanges(
          json,
          EditAction.WEIGHT,
          tuned.tuning().study().network(),
          tuned.tuning().network(),
          Network::weight);
    } else if (result instanceof FailuresRequest.Swept swept) {
      writeWorstFailures(json, swept.sweep());
    }
  }

  /** Values go as text, so that the edits hold them exactly. */
  private static void writeChanges(
      JsonGenerator json,
      EditAction action,
      Network before,
      Network after,
      ToDoubleBiFunction<Network, Integer> value)
      throws IOException {
    json.writeObjectFieldStart("changes");
    json.writeStringField("action", action.toString());
    json.writeObjectFieldStart("values");
    for (int e = 0; e < before.links().size(); e++) {
      if (value.applyAsDouble(after, e) != value.applyAsDouble(before, e)) {
        json.writeStringField(Integer.toString(e), Figures.exact(value.applyAsDouble(after, e)));
      }
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  /** By link; one that no failure loads more than the intact network does is left out. */
  private static void writeWorstFailures(JsonGenerator json, FailureSweep sweep)
      throws IOException {
    Study study = sweep.study();
    json.writeObjectFieldStart("worstFailures");
    for (int e = 0; e < study.network().links().size(); e++) {
      OptionalInt worst = sweep.fullestIn(e);
      if (worst.isPresent()) {
        json.writeObjectFieldStart(Integer.toString(e));
        SweepData.writeScenario(json, study, worst.getAsInt());
        json.writeEndObject();
      }
    }
    json.writeEndObject();
  }
}
