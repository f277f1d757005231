package io.flowpack.cli.internal.arguments;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the page is written. */
public final class ReportArguments {
  @Option(names = "--report", paramLabel = "FILE", description = "Write an HTML page with a map.")
  public @Nullable Path file;
}
