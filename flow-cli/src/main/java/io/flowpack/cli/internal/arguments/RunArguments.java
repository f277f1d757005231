package io.flowpack.cli.internal.arguments;

import io.flowpack.Options;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that solves something and writes a result. */
public final class RunArguments {
  @Mixin SolverArguments solver = new SolverArguments();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result as JSON.")
  public @Nullable Path output;

  @Option(names = "--json", description = "Print the result as JSON, in place of the summary.")
  public boolean json;

  public Options options() {
    return solver.options();
  }

  /** The same where another gap is the default. */
  public Options options(double usualGap) {
    return solver.options(usualGap);
  }
}
