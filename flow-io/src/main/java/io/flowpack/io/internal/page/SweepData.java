package io.flowpack.io.internal.page;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The part of a page's data that is about failures. */
public record SweepData(FailureSweep sweep, List<String> remarks) implements JsonOutput.Members {
  private static final int MOST_SCENARIOS = 5_000;

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    Network network = sweep.intact().problem().network();
    List<Map.Entry<Integer, ScenarioResult>> ranked =
        ImmutableList.sortedCopyOf(
            Map.Entry.comparingByValue(ScenarioResult.worstFirst()), sweep.byScenario().entrySet());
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
    for (Map.Entry<Integer, ScenarioResult> scenario : Iterables.limit(ranked, MOST_SCENARIOS)) {
      ScenarioResult result = scenario.getValue();
      json.writeStartObject();
      writeScenario(json, sweep.study(), scenario.getKey());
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

  /** Writes the fields that say which scenario of a study is meant. */
  public static void writeScenario(JsonGenerator json, Study study, int index) throws IOException {
    Contingency scenario = study.get(index);
    json.writeStringField("name", study.name(scenario));
    json.writeStringField("period", study.periods().get(scenario.period()).name());
    JsonOutput.writeIndices(json, "failed", scenario.failure().failedLinks());
  }
}
