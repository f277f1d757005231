package io.flowpack.io.result;

import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.JsonOutput;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.planning.PeriodResult;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;

/** Writes and reads how each period fits, in the format flowpack-series/1. */
public final class SeriesFile {
  private SeriesFile() {}

  /** Replaces the file by a whole new one, or leaves it as it was. */
  public static void write(
      List<PeriodResult> periods, boolean complete, InputOptions input, Path file)
      throws IOException {
    OutputFile.write(file, out -> write(periods, complete, input, out));
  }

  /** Writes UTF-8 to a stream, and leaves it open. */
  public static void write(
      List<PeriodResult> periods, boolean complete, InputOptions input, OutputStream out)
      throws IOException {
    write(periods, complete, new Provenance(input, 0, 0), out);
  }

  /** The same, with any caveats. */
  public static void write(
      List<PeriodResult> periods, boolean complete, Provenance provenance, OutputStream out)
      throws IOException {
    JsonOutput.writeObject(
        JsonOutput.linedGenerator(out),
        json -> {
          json.writeStringField("format", FormatVersion.SERIES.toString());
          json.writeBooleanField("complete", complete);
          InputFields.write(json, provenance.input(), provenance.caveats());
          json.writeArrayFieldStart("periods");
          for (PeriodResult period : periods) {
            json.writeStartObject();
            json.writeStringField("name", period.name());
            JsonOutput.writeAmount(json, "congestion", period.congestion());
            JsonOutput.writeAmount(json, "bound", period.bound());
            JsonOutput.writeAmount(json, "ecmp_congestion", period.ecmpCongestion());
            json.writeEndObject();
          }
          json.writeEndArray();
        });
  }

  /** Returns a file's periods, in its order. A newer format version is refused by name. */
  public static ImmutableList<PeriodResult> read(Path file) throws InputException {
    ImmutableList.Builder<PeriodResult> periods = ImmutableList.builder();
    for (Fields period : FormatVersion.SERIES.open(file).objects("periods")) {
      periods.add(
          new PeriodResult(
              period.text("name"),
              period.number("congestion"),
              period.number("bound"),
              period.number("ecmp_congestion")));
    }
    return periods.build();
  }
}
