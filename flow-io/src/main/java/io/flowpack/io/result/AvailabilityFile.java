package io.flowpack.io.result;

import com.fasterxml.jackson.core.JsonGenerator;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.internal.stored.StudyFields;
import io.flowpack.model.Component;
import io.flowpack.planning.Availability;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/**
 * Writes an availability in the format flowpack-availability/1, and reads its three figures.
 *
 * @param atLeast the share of time that is proved to be reached
 * @param atMost the one that is proved not to be passed
 * @param estimate the likeliest
 */
public record AvailabilityFile(double atLeast, double atMost, double estimate) {
  /** Replaces the file by a whole new one, or leaves it as it was. */
  public static void write(Availability found, Provenance provenance, Path file)
      throws IOException {
    OutputFile.write(file, out -> write(found, provenance, out));
  }

  /** Writes UTF-8 to a stream, and leaves it open. */
  public static void write(Availability found, Provenance provenance, OutputStream out)
      throws IOException {
    JsonOutput.writeObject(
        JsonOutput.linedGenerator(out),
        json -> {
          json.writeStringField("format", FormatVersion.AVAILABILITY.toString());
          JsonOutput.writeAmount(json, "at_least", found.atLeast());
          JsonOutput.writeAmount(json, "at_most", found.atMost());
          JsonOutput.writeAmount(json, "estimate", found.estimate());
          json.writeStringField("status", found.status().toString());
          json.writeStringField("routing", found.rerouting().toString());
          JsonOutput.writeAmount(json, "epsilon", found.epsilon());
          JsonOutput.writeAmount(json, "gap", found.gap());
          json.writeNumberField("states", found.states());
          json.writeNumberField("sampled", found.sampled());
          json.writeNumberField("periods", found.study().periods().size());
          StudyFields.writeSeconds(json, provenance.readSeconds(), provenance.solveSeconds());
          InputFields.write(json, provenance.input(), provenance.caveats());
          writeComponents(json, found);
          writeCauses(json, found);
          writeDisconnections(json, found);
        });
  }

  private static void writeComponents(JsonGenerator json, Availability found) throws IOException {
    json.writeArrayFieldStart("components");
    for (int c = 0; c < found.components().size(); c++) {
      Component component = found.components().get(c);
      json.writeStartObject();
      json.writeStringField("kind", component.kind().toString());
      json.writeStringField("name", component.name());
      JsonOutput.writeIndices(json, "links", component.links());
      JsonOutput.writeAmount(json, "unavailability", component.unavailability());
      JsonOutput.writeAmount(json, "downtime", found.downtimeByComponent().get(c));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeCauses(JsonGenerator json, Availability found) throws IOException {
    json.writeArrayFieldStart("failures");
    for (Availability.Cause cause : found.causes()) {
      json.writeStartObject();
      json.writeStringField("name", cause.failure().name());
      JsonOutput.writeIndices(json, "failed_links", cause.failure().failedLinks());
      json.writeBooleanField("cuts_off", cause.cutsOff());
      JsonOutput.writeAmount(json, "downtime", cause.share());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeDisconnections(JsonGenerator json, Availability found)
      throws IOException {
    json.writeArrayFieldStart("cut_off");
    for (Availability.Disconnection pair : found.disconnections()) {
      SolutionWriter.startBetween(json, found.study().network(), pair.source(), pair.target());
      JsonOutput.writeAmount(json, "downtime", pair.share());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Reads a file, which may be in gzip. A newer format version is refused by name. */
  public static AvailabilityFile read(Path file) throws InputException {
    Fields root = FormatVersion.AVAILABILITY.open(file);
    return new AvailabilityFile(
        root.number("at_least"), root.number("at_most"), root.number("estimate"));
  }
}
