package io.flowpack.cli.internal.arguments;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.io.internal.output.OutputFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Refuses, before any work, outputs that cannot be written or would replace another file in use.
 */
public final class OutputPaths {
  private OutputPaths() {}

  /** Options that were not given are null. */
  public static void check(List<@Nullable Path> inputs, @Nullable Path... outputs)
      throws IOException {
    List<Path> inUse = new ArrayList<>(inputs.stream().filter(Objects::nonNull).toList());
    for (Path output : Arrays.stream(outputs).filter(Objects::nonNull).toList()) {
      OutputFile.checkWritable(output);
      for (Path other : inUse) {
        checkArgument(
            !isSame(output, other),
            "%s: is also an input or another output; choose another name",
            output);
      }
      inUse.add(output);
    }
  }

  private static boolean isSame(Path output, Path other) throws IOException {
    return Files.exists(output)
        ? Files.isRegularFile(output) && Files.exists(other) && Files.isSameFile(output, other)
        : output.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }
}
