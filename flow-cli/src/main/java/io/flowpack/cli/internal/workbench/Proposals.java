package io.flowpack.cli.internal.workbench;

import io.flowpack.io.internal.answers.Answer;
import io.flowpack.io.internal.answers.PlanAnswer;
import io.flowpack.io.internal.answers.SweepAnswer;
import io.flowpack.io.internal.answers.TuningAnswer;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Network;
import java.util.function.ToDoubleBiFunction;

/** What the page can make of an answer, as edits. */
final class Proposals {
  private Proposals() {}

  static JsonObject of(Answer answer) {
    if (answer instanceof PlanAnswer planned && planned.plan().claim().status().hasRouting()) {
      return changes(
          EditAction.CAPACITY,
          planned.plan().study().network(),
          planned.plan().network(),
          (network, e) -> network.links().get(e).capacity());
    }
    if (answer instanceof TuningAnswer tuned) {
      return changes(
          EditAction.WEIGHT,
          tuned.tuning().study().network(),
          tuned.tuning().network(),
          Network::weight);
    }
    return answer instanceof SweepAnswer swept ? worstFailures(swept) : new JsonObject();
  }

  /** Values go as text, so that the edits hold them exactly. */
  private static JsonObject changes(
      EditAction action,
      Network before,
      Network after,
      ToDoubleBiFunction<Network, Integer> value) {
    JsonObject values = new JsonObject();
    for (int e = 0; e < before.links().size(); e++) {
      values.andIf(
          value.applyAsDouble(after, e) != value.applyAsDouble(before, e),
          Integer.toString(e),
          Figures.exact(value.applyAsDouble(after, e)));
    }
    return JsonObject.of("changes", JsonObject.of("action", action).and("values", values));
  }

  /** By link; one that no failure loads more than the intact network does is left out. */
  private static JsonObject worstFailures(SweepAnswer swept) {
    JsonObject byLink = new JsonObject();
    for (int e = 0; e < swept.sweep().study().network().links().size(); e++) {
      byLink.and(Integer.toString(e), swept.fullestIn(e).map(swept::forWorkbench));
    }
    return JsonObject.of("worstFailures", byLink);
  }
}
