package io.flowpack.cli.internal.arguments;

import io.flowpack.model.Objective;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What one matrix is routed for. */
public final class ObjectiveArguments {
  @Option(
      names = "--objective",
      paramLabel = "NAME",
      description =
          "concurrent, congestion, max-flow, min-cost, upgrade or fair. Default: concurrent, or"
              + " what a DIMACS file states.")
  @Nullable Objective given;

  public Objective orElse(Objective usual) {
    return given == null ? usual : given;
  }

  public boolean buysCapacity() {
    return given != null && given.buysCapacity();
  }
}
