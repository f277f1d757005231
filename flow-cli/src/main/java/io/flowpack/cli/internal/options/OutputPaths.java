package io.flowpack.cli.internal.options;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.TABLES_CSV;

import com.google.common.base.Ascii;
import com.google.common.collect.Iterables;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.options.ValueType;
import io.flowpack.io.internal.output.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Refuses, before any work, outputs that cannot be written or would replace another file in use.
 */
public final class OutputPaths {
  private OutputPaths() {}

  public static void check(Settings asked) throws IOException {
    List<Path> inputs = SharedOptions.files(asked, ValueType.Form.FILE_TO_READ);
    List<Path> outputs =
        SharedOptions.files(asked.without(TABLES_CSV), ValueType.Form.FILE_TO_WRITE);
    List<Path> inUse = new ArrayList<>(inputs);
    for (Path output : outputs) {
      OutputFile.checkWritable(output);
      for (Path other : inUse) {
        checkArgument(
            !(isSame(output, other) && (Files.isRegularFile(output) || !Files.exists(output))),
            "%s: is also an input or another output; choose another name",
            output);
      }
      inUse.add(output);
    }
    if (asked.has(TABLES_CSV)) {
      checkFolder(
          asked.get(TABLES_CSV),
          Iterables.concat(
              inputs,
              Iterables.filter(
                  outputs, file -> Ascii.toLowerCase(file.toString()).endsWith(".csv"))));
    }
  }

  /** The tables have names such as links.csv, which the inputs often have too. */
  private static void checkFolder(Path folder, Iterable<Path> inUse) throws IOException {
    checkArgument(
        Files.isDirectory(folder) || !Files.exists(folder), "%s: is a file, not a folder", folder);
    OutputFile.checkWritable(Files.exists(folder) ? folder.resolve("table.csv") : folder);
    for (Path file : inUse) {
      Path real = Files.isRegularFile(file) ? file.toRealPath() : file;
      checkArgument(
          !isSame(folder, real.toAbsolutePath().resolveSibling("")),
          "%s: holds %s, which a table could replace; choose a folder of their own",
          folder,
          real.getFileName());
    }
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    return Files.exists(one)
        ? Files.exists(other) && Files.isSameFile(one, other)
        : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
