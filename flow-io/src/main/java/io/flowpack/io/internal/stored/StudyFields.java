package io.flowpack.io.internal.stored;

import static com.google.common.base.Preconditions.checkArgument;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableSet;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Study;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** How result files say which scenarios they cover. */
public final class StudyFields {
  /** Those that a check takes as the question. A failure's name is only what someone calls it. */
  public static final ImmutableSet<String> CHECKED =
      ImmutableSet.of(
          "format",
          "input",
          InputFields.RULES,
          "periods",
          "target_utilization",
          "failure_utilization",
          "failures.failed_links");

  private StudyFields() {}

  public static void write(JsonGenerator json, Study study) throws IOException {
    json.writeNumberField("periods", study.periods().size());
    JsonOutput.writeAmount(json, "target_utilization", study.target(false));
    JsonOutput.writeAmount(json, "failure_utilization", study.target(true));
    json.writeArrayFieldStart("failures");
    for (Scenario failure : study.failures()) {
      json.writeStartObject();
      json.writeStringField("name", failure.name());
      JsonOutput.writeIndices(json, "failed_links", failure.failedLinks());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /**
   * Returns the input's study with the file's targets and failures; if it lists none, with the
   * usual ones.
   */
  public static Study read(Fields root, Study input, List<Scenario> usual) throws InputException {
    List<Scenario> failures = new ArrayList<>(root.has("failures") ? List.of() : usual);
    for (Fields failure : root.objectsIfAny("failures")) {
      failures.add(new Scenario(failure.text("name"), failure.indices("failed_links")));
      checkArgument(
          failure.indices("failed_links").stream()
              .allMatch(e -> e >= 0 && e < input.network().links().size()),
          "the result is for another input: a failure names a link that does not exist");
    }
    checkArgument(
        !root.has("periods") || root.whole("periods") == input.periods().size(),
        "the result is for another input, which has another number of periods");
    return input
        .withFailures(failures)
        .withTargets(
            root.has("target_utilization") ? root.number("target_utilization") : 1,
            root.has("failure_utilization") ? root.number("failure_utilization") : 1);
  }

  public static void writeSeconds(JsonGenerator json, double read, double solve)
      throws IOException {
    json.writeObjectFieldStart("seconds");
    JsonOutput.writeAmount(json, "read", read);
    JsonOutput.writeAmount(json, "solve", solve);
    json.writeEndObject();
  }

  public static void writeScenario(JsonGenerator json, Contingency scenario) throws IOException {
    json.writeStringField("name", scenario.failure().name());
    json.writeNumberField("period", scenario.period());
    JsonOutput.writeIndices(json, "failed_links", scenario.failure().failedLinks());
  }

  public static Contingency readScenario(Fields parent, String field) throws InputException {
    return readScenario(new Fields(parent.place(), parent.get(field)));
  }

  public static Contingency readScenario(Fields scenario) throws InputException {
    return new Contingency(
        scenario.whole("period"),
        new Scenario(scenario.text("name"), scenario.indices("failed_links")));
  }
}
