package io.flowpack.cli.internal.arguments;

import io.flowpack.io.internal.questions.FailureChoice;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the shared-risk groups are. */
public final class GroupArguments {
  @Option(
      names = "--groups-attr",
      paramLabel = "NAME",
      description = "Take the shared-risk groups that this link column names.")
  @Nullable String attribute;

  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description = "The same for a table of group, source, target.")
  public @Nullable Path file;

  /** Returns the choice of these groups alone. */
  public FailureChoice choice() {
    return FailureChoice.ofGroups(Optional.ofNullable(attribute), Optional.ofNullable(file));
  }
}
