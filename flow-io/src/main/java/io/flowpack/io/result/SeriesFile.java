package io.flowpack.io.result;

import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.answers.SeriesAnswer;
import io.flowpack.io.internal.output.OutputFile;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.planning.PeriodResult;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Writes and reads how each period fits, in the format flowpack-series/1. */
public final class SeriesFile {
  private SeriesFile() {}

  /** Replaces the file by a whole new one, or leaves it as it was. */
  public static void write(
      List<PeriodResult> periods, boolean complete, Provenance provenance, Path file)
      throws IOException {
    OutputFile.write(file, out -> write(periods, complete, provenance, out));
  }

  /** Writes UTF-8 to a stream, and leaves it open. */
  public static void write(
      List<PeriodResult> periods, boolean complete, Provenance provenance, OutputStream out)
      throws IOException {
    FormatVersion.SERIES
        .start()
        .and("complete", complete)
        .and(provenance.ofInput())
        .and("periods", SeriesAnswer.table(periods, Set.of()).json())
        .writeLines(out);
  }

  /** Returns a file's periods, in its order. A newer format version is refused by name. */
  public static ImmutableList<PeriodResult> read(Path file) throws InputException {
    return FormatVersion.SERIES
        .open(file)
        .list(
            "periods",
            period ->
                new PeriodResult(
                    period.text("name"),
                    period.number("congestion"),
                    period.number("bound"),
                    period.number("ecmp_congestion")));
  }
}
