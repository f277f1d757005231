package io.flowpack.io.result;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.InputFile;
import io.flowpack.io.internal.decode.Json;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.wording.SolutionPhrases;
import io.flowpack.model.Network;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Optional;

/** Writes and reads the results of a failure sweep in the format flowpack-failures/1. */
public final class FailuresFile {
  private FailuresFile() {}

  /** Replaces the file by a whole new one, or leaves it as it was. */
  public static void write(FailureSweep sweep, InputOptions input, Path file) throws IOException {
    OutputFile.write(file, out -> write(sweep, input, out));
  }

  /** Writes UTF-8 to a stream, and leaves it open. Scenarios come worst first. */
  public static void write(FailureSweep sweep, InputOptions input, OutputStream out)
      throws IOException {
    JsonOutput.writeObject(
        JsonOutput.linedGenerator(out),
        json -> {
          json.writeStringField("format", FormatVersion.FAILURES.toString());
          json.writeBooleanField("complete", sweep.isComplete());
          JsonOutput.writeTexts(json, "input", input.toMap());
          JsonOutput.writeAmount(json, "intact_congestion", SolutionPhrases.peak(sweep.intact()));
          json.writeArrayFieldStart("scenarios");
          for (ScenarioResult result : sweep.ranked()) {
            json.writeStartObject();
            writeResult(json, result);
            json.writeEndObject();
          }
          json.writeEndArray();
          writeLinks(json, sweep);
        });
  }

  static void writeResult(JsonGenerator json, ScenarioResult result) throws IOException {
    json.writeStringField("name", result.scenario().name());
    JsonOutput.writeIndices(json, "failed_links", result.scenario().failedLinks());
    JsonOutput.writeAmount(json, "congestion", result.congestion());
    JsonOutput.writeAmount(json, "bound", result.bound());
    JsonOutput.writeAmount(json, "lost_demand", result.lostDemand());
  }

  private static void writeLinks(JsonGenerator json, FailureSweep sweep) throws IOException {
    Network network = sweep.intact().problem().network();
    json.writeArrayFieldStart("links");
    for (int e = 0; e < network.links().size(); e++) {
      SolutionWriter.startBetween(
          json, network, network.links().get(e).source(), network.links().get(e).target());
      JsonOutput.writeAmount(json, "worst_utilization", sweep.worstUtilization(e));
      json.writeStringField(
          "worst_scenario", sweep.worstScenario(e).map(Scenario::name).orElse(null));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Returns a file's scenarios, in its order. A newer format version is refused by name. */
  public static ImmutableList<ScenarioResult> read(Path file) throws InputException {
    Place place = new Place(file.toString(), new ArrayList<>());
    Fields root =
        new Fields(place, Json.parse(Text.decode(place, InputFile.read(file), Optional.empty())));
    FormatVersion.FAILURES.check(
        place,
        root.object().find("format").orElse(root.object()).line,
        root.object().textAt("format"));
    ImmutableList.Builder<ScenarioResult> results = ImmutableList.builder();
    for (Fields scenario : root.objects("scenarios")) {
      results.add(readResult(scenario));
    }
    return results.build();
  }

  static ScenarioResult readResult(Fields fields) throws InputException {
    return new ScenarioResult(
        new Scenario(fields.text("name"), fields.indices("failed_links")),
        fields.number("lost_demand"),
        fields.number("congestion"),
        fields.number("bound"));
  }
}
