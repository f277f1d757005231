package io.flowpack.cli.internal.arguments;

import com.google.common.collect.ImmutableSetMultimap;
import picocli.CommandLine;

/**
 * The shared options that only some commands have a use for. The others still accept them, so that
 * one set of input options serves a whole script, but leave them out of their help and their
 * completion.
 */
public final class OptionUses {
  private static final ImmutableSetMultimap<String, String> UNUSED_BY =
      ImmutableSetMultimap.<String, String>builder()
          .putAll(
              "--max-paths",
              "plan",
              "failures",
              "availability",
              "series",
              "igp",
              "explore",
              "deduce",
              "ecmp",
              "info",
              "convert")
          .putAll(
              "--target-utilization",
              "failures",
              "availability",
              "series",
              "igp",
              "deduce",
              "ecmp",
              "info")
          .putAll("--max-hops", "igp", "deduce", "info", "convert")
          .putAll("--max-latency", "igp", "deduce", "info", "convert")
          .putAll("--max-stretch", "igp", "deduce", "info", "convert")
          .putAll("--distance-latency", "igp", "deduce", "info", "convert")
          .putAll("--allowed-paths", "igp", "deduce", "convert")
          .putAll("--ignore-limits", "deduce")
          .putAll("--skip-unreachable", "explore", "deduce", "info")
          .putAll("--positions", "deduce")
          .putAll("--seed", "matrix")
          .build();

  private OptionUses() {}

  /**
   * Takes those options out of a command and its subcommands, which then serve only to be shown.
   */
  public static CommandLine withoutUnused(CommandLine command) {
    CommandLine.Model.CommandSpec spec = command.getCommandSpec();
    UNUSED_BY.inverse().get(spec.name()).forEach(name -> spec.remove(spec.findOption(name)));
    command.getSubcommands().values().forEach(OptionUses::withoutUnused);
    return command;
  }
}
