package io.flowpack.cli.internal.arguments;

import io.flowpack.planning.Rerouting;
import picocli.CommandLine.Option;

/** How traffic finds its way in each scenario. */
public final class RoutingArguments {
  @Option(
      names = "--routing",
      paramLabel = "KIND",
      description = "optimal (default), or ecmp: by the IGP weights.")
  public Rerouting rerouting = Rerouting.OPTIMAL;
}
