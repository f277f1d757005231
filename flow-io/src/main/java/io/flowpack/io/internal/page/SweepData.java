package io.flowpack.io.internal.page;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.Iterables;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.model.Network;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import java.io.IOException;
import java.util.List;

/** The part of a page's data that is about failures. */
public record SweepData(FailureSweep sweep, List<String> remarks) implements JsonOutput.Members {
  private static final int MOST_SCENARIOS = 5_000;

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    Network network = sweep.intact().problem().network();
    List<ScenarioResult> ranked = sweep.ranked();
    json.writeStringField("answer", FailurePhrases.answer(sweep));
    json.writeStringField(
        "remarks",
        FailurePhrases.proof(sweep)
            + remarks.stream().map(remark -> " " + remark).collect(joining())
            + (sweep.isSeries()
                ? " Loads and demands are those of the mean over all periods."
                : ""));
    json.writeNumberField("scenarioCount", ranked.size());
    json.writeArrayFieldStart("scenarios");
    for (ScenarioResult result : Iterables.limit(ranked, MOST_SCENARIOS)) {
      json.writeStartObject();
      json.writeStringField("name", result.scenario().name());
      JsonOutput.writeIndices(json, "failed", result.scenario().failedLinks());
      JsonOutput.writeAmount(json, "congestion", result.congestion());
      JsonOutput.writeAmount(json, "bound", result.bound());
      JsonOutput.writeAmount(json, "lost", result.lostDemand());
      json.writeEndObject();
    }
    json.writeEndArray();
    if (!sweep.isSeries()) {
      NetworkData.writeByLink(json, "intactUtilizations", network, sweep::intactUtilization);
    }
    NetworkData.writeByLink(json, "worstUtilizations", network, sweep::worstUtilization);
    json.writeArrayFieldStart("worstScenarios");
    for (int e = 0; e < network.links().size(); e++) {
      json.writeString(sweep.worstScenario(e).map(Scenario::name).orElse(""));
    }
    json.writeEndArray();
  }
}
