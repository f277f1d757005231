package io.flowpack.io.result;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.answers.AvailabilityAnswer;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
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
    AvailabilityAnswer answer = new AvailabilityAnswer(found);
    FormatVersion.AVAILABILITY
        .start()
        .and("at_least", found.atLeast())
        .and("at_most", found.atMost())
        .and("estimate", found.estimate())
        .and("status", found.status())
        .and("routing", found.rerouting())
        .and("epsilon", found.epsilon())
        .and("gap", found.gap())
        .and("states", found.states())
        .and("sampled", found.sampled())
        .and("periods", found.study().periods().size())
        .and(provenance.withSeconds())
        .and("components", answer.components().json())
        .and("failures", answer.failures().json())
        .and("cut_off", answer.cutOff().json())
        .writeLines(out);
  }

  /** Reads a file, which may be in gzip. A newer format version is refused by name. */
  public static AvailabilityFile read(Path file) throws InputException {
    Fields root = FormatVersion.AVAILABILITY.open(file);
    return new AvailabilityFile(
        root.number("at_least"), root.number("at_most"), root.number("estimate"));
  }
}
