package io.flowpack.cli.internal.arguments;

import io.flowpack.io.InputOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The input options for what comes from routers: their database and their counters. */
final class RouterArguments {
  @Option(
      names = "--interfaces",
      paramLabel = "FILE",
      description = "Names, capacities and other link columns for a router's database.")
  @Nullable Path interfaces;

  @Option(
      names = "--area",
      paramLabel = "AREA",
      description = "Its OSPF area or IS-IS level. Default: the backbone.")
  @Nullable String area;

  @Option(
      names = "--instance",
      paramLabel = "NAME",
      description = "Its protocol (isis or ospf), process or VRF.")
  @Nullable String instance;

  @Option(
      names = "--counters",
      paramLabel = "FILE",
      description = "Deduce the demands from each link's traffic. DEMANDS is then a rough prior.")
  @Nullable Path counters;

  @Option(
      names = "--totals",
      paramLabel = "FILE",
      description = "The same from what each node sends and receives, beside counters or alone.")
  @Nullable Path totals;

  InputOptions addTo(InputOptions given) {
    InputOptions options = InputArguments.with(given, interfaces, InputOptions::withInterfaces);
    options = InputArguments.with(options, area, InputOptions::withArea);
    options = InputArguments.with(options, instance, InputOptions::withInstance);
    options = InputArguments.with(options, counters, InputOptions::withCounters);
    return InputArguments.with(options, totals, InputOptions::withTotals);
  }
}
