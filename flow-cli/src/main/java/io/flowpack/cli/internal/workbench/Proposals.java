package io.flowpack.cli.internal.workbench;

import io.flowpack.io.internal.answers.Drawing;
import io.flowpack.io.internal.answers.PlanAnswer;
import io.flowpack.io.internal.answers.SweepAnswer;
import io.flowpack.io.internal.answers.TuningAnswer;
import io.flowpack.io.internal.edits.EditAction;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.io.read.Input;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.IgpTuning;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;

/** What the page can make of an answer, as edits of links by their {@link PageIndices}. */
record Proposals(Drawing drawing, Input input, PageIndices indices) {
  JsonObject json() {
    if (drawing.answer instanceof PlanAnswer planned) {
      return !planned.plan().claim().status().hasRouting()
          ? new JsonObject()
          : changes(
              EditAction.CAPACITY,
              planned.plan().network(),
              (network, e) -> network.links().get(e).capacity(),
              periodOf(drawing.views.get(0).scenario().orElseThrow()));
    }
    if (drawing.answer instanceof TuningAnswer tuned) {
      return changes(
          EditAction.WEIGHT,
          tuned.tuning().network(),
          Network::weight,
          fullestUnderEcmp(tuned.tuning()));
    }
    JsonObject failures = new JsonObject();
    for (int v = 0; v < drawing.views.size(); v++) {
      failures.and(
          Integer.toString(v),
          drawing
              .views
              .get(v)
              .scenario()
              .filter(scenario -> !scenario.failedLinks().isEmpty())
              .map(this::failure));
    }
    return JsonObject.of("failures", failures)
        .and(drawing.answer instanceof SweepAnswer swept ? worstFailures(swept) : new JsonObject());
  }

  private String periodOf(Contingency scenario) {
    return input.periods().get(scenario.period()).name();
  }

  private static String fullestUnderEcmp(IgpTuning tuning) {
    Network tuned = tuning.network();
    List<Period> periods = tuning.study().periods();
    List<Double> peaks =
        periods.stream()
            .map(period -> Ecmp.of(period.available(tuned), period.demands()).congestion())
            .toList();
    return periods.get(peaks.indexOf(Collections.max(peaks))).name();
  }

  /**
   * Values go as text, so that the edits hold them exactly. Takes the period that shows them best.
   */
  private JsonObject changes(
      EditAction action, Network after, ToDoubleBiFunction<Network, Integer> value, String period) {
    JsonObject values = new JsonObject();
    for (int e = 0; e < after.links().size(); e++) {
      values.andIf(
          value.applyAsDouble(after, e) != value.applyAsDouble(input.network(), e),
          Integer.toString(indices.link(e)),
          Figures.exact(value.applyAsDouble(after, e)));
    }
    return JsonObject.of(
        "proposal", JsonObject.of("action", action).and("values", values).and("period", period));
  }

  private JsonObject failure(Contingency scenario) {
    return JsonObject.of("name", Labels.failure(drawing.network, scenario.failure()))
        .and("period", periodOf(scenario))
        .and("links", indices.links(scenario.failedLinks()));
  }

  /** By link; one that no scenario loads more than the intact network does is left out. */
  private JsonObject worstFailures(SweepAnswer swept) {
    Map<Contingency, JsonObject> described = new HashMap<>();
    JsonObject byLink = new JsonObject();
    for (int e = 0; e < drawing.network.links().size(); e++) {
      double utilization = swept.sweep().worstUtilization(e);
      byLink.and(
          Integer.toString(indices.link(e)),
          swept
              .fullestIn(e)
              .map(
                  scenario ->
                      JsonObject.of("utilization", utilization)
                          .and(described.computeIfAbsent(scenario, this::failure))));
    }
    return JsonObject.of("worstFailures", byLink)
        .and("scenarioCount", swept.sweep().byScenario().size());
  }
}
