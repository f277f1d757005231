package io.flowpack.io.result;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.CounterFields;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.internal.wording.FailurePhrases;
import io.flowpack.io.read.Input;
import io.flowpack.model.Network;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.FailureSweep;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.ScenarioResult;
import io.flowpack.planning.Study;
import io.flowpack.planning.WorstFailures;
import io.flowpack.planning.WorstPossible;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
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
    write(sweep, Optional.empty(), input, out);
  }

  /** The same, with what the counters leave open. */
  public static void write(
      FailureSweep sweep, Optional<WorstPossible> possible, InputOptions input, OutputStream out)
      throws IOException {
    write(sweep, possible, new Provenance(input, 0, 0), out);
  }

  /** The same, with any caveats. */
  public static void write(
      FailureSweep sweep, Optional<WorstPossible> possible, Provenance provenance, OutputStream out)
      throws IOException {
    JsonOutput.writeObject(
        JsonOutput.linedGenerator(out),
        json -> {
          json.writeStringField("format", FormatVersion.FAILURES.toString());
          json.writeBooleanField("complete", sweep.isComplete());
          InputFields.write(json, provenance.input(), provenance.caveats());
          JsonOutput.writeAmount(
              json,
              "intact_congestion",
              FailurePhrases.periodsNotReached(sweep).isEmpty()
                  ? sweep.intactCongestion()
                  : Double.NaN);
          json.writeStringField("routing", sweep.rerouting().toString());
          writeScenarios(json, sweep);
          writeLinks(json, sweep);
          if (possible.isPresent()) {
            CounterFields.write(json, possible.get());
          }
        });
  }

  /** Writes the worst failures, with the highest peaks first. There are no figures for links. */
  public static void write(WorstFailures worst, InputOptions input, OutputStream out)
      throws IOException {
    write(worst, new Provenance(input, 0, 0), out);
  }

  /** The same, with any caveats. */
  public static void write(WorstFailures worst, Provenance provenance, OutputStream out)
      throws IOException {
    JsonOutput.writeObject(
        JsonOutput.linedGenerator(out),
        json -> {
          json.writeStringField("format", FormatVersion.FAILURES.toString());
          json.writeNumberField("worst", worst.count());
          InputFields.write(json, provenance.input(), provenance.caveats());
          json.writeArrayFieldStart("scenarios");
          for (Map.Entry<Integer, ScenarioResult> entry :
              ImmutableList.sortedCopyOf(
                  Map.Entry.<Integer, ScenarioResult>comparingByValue(
                      Comparator.comparingDouble(result -> -result.congestion())),
                  worst.results().entrySet())) {
            json.writeStartObject();
            writeResult(json, entry.getValue());
            writePeriod(json, "period", worst.study(), worst.study().get(entry.getKey()).period());
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  private static void writeScenarios(JsonGenerator json, FailureSweep sweep) throws IOException {
    json.writeArrayFieldStart("scenarios");
    for (Map.Entry<Integer, ScenarioResult> entry :
        ImmutableList.sortedCopyOf(
            Map.Entry.<Integer, ScenarioResult>comparingByValue(ScenarioResult.worstFirst()),
            sweep.byScenario().entrySet())) {
      Contingency scenario = sweep.study().get(entry.getKey());
      ScenarioResult result = entry.getValue();
      if (!isIntact(scenario)) {
        json.writeStartObject();
        writeResult(
            json,
            new ScenarioResult(
                scenario.failure(), result.lostDemand(), result.congestion(), result.bound()));
        writePeriod(json, "period", sweep.study(), scenario.period());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
  }

  private static boolean isIntact(Contingency scenario) {
    return scenario.failure().equals(Study.INTACT);
  }

  private static void writePeriod(JsonGenerator json, String field, Study study, int period)
      throws IOException {
    if (study.periods().size() > 1) {
      json.writeNumberField(field, period);
      json.writeStringField(field + "_name", study.periods().get(period).name());
    }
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
      Optional<Contingency> worst =
          sweep.fullestIn(e).stream().mapToObj(sweep.study()::get).findAny();
      json.writeStringField(
          "worst_scenario",
          worst.isEmpty() || isIntact(worst.get()) ? null : worst.get().failure().name());
      if (worst.isPresent()) {
        writePeriod(json, "worst_period", sweep.study(), worst.get().period());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Returns a file's scenarios, in its order. A newer format version is refused by name. */
  public static ImmutableList<ScenarioResult> read(Path file) throws InputException {
    Fields root = FormatVersion.FAILURES.open(file);
    ImmutableList.Builder<ScenarioResult> results = ImmutableList.builder();
    for (Fields scenario : root.objects("scenarios")) {
      results.add(readResult(scenario));
    }
    return results.build();
  }

  /**
   * Returns what a file states of the worst possible traffic, for {@link WorstPossible#verify} to
   * judge.
   *
   * @throws IllegalArgumentException if it cannot be for this input
   */
  public static WorstPossible readWorstPossible(Path file, Input input) throws InputException {
    return CounterFields.readWorstPossible(
        FormatVersion.FAILURES.open(file), input.study(), input.counters());
  }

  static ScenarioResult readResult(Fields fields) throws InputException {
    return new ScenarioResult(
        new Scenario(fields.text("name"), fields.indices("failed_links")),
        fields.number("lost_demand"),
        fields.number("congestion"),
        fields.number("bound"));
  }
}
