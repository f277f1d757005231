package io.flowpack.cli.internal.options;

import static io.flowpack.cli.internal.options.SharedOptions.STUDY;
import static io.flowpack.io.internal.options.ReadingOptions.COUNTERS;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_HOPS;
import static io.flowpack.io.internal.options.ReadingOptions.PROTECT;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.ReadingOptions;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The texts of --help. A command's has its examples and its most used options first. */
public final class Help {
  /** Those with other headings come before these. */
  private static final List<String> HEADINGS =
      List.of(
          SharedOptions.BUYING,
          ReadingOptions.WHAT_FAILS,
          ReadingOptions.HOW_OFTEN,
          PROTECT.heading,
          DEMAND_SCALE.heading,
          SharedOptions.WRITING,
          SharedOptions.RUNNING,
          MAX_HOPS.heading,
          COUNTERS.heading,
          ReadingOptions.READING_FILES);

  private Help() {}

  public static String ofAll(List<Usage> commands) {
    CommandLine root = Arguments.commandLine(commands, Usage::used);
    root.getCommandSpec()
        .usageMessage()
        .synopsisSubcommandLabel("COMMAND")
        .description("Routes demands over a network, and proves how close to the optimum it got.")
        .footer(
            "%nExamples:",
            "  flowpack solve samples/nordic.graphml samples/nordic-demands.csv",
            "  flowpack failures --study samples/nordic.toml",
            "%nExit status:",
            "  0 done   1 solution rejected   2 bad input or usage   3 no routing exists",
            "  4 stopped early   70 fault in the program");
    return root.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  public static String of(Usage usage) {
    CommandSpec spec =
        requireNonNull(
                Arguments.commandLine(List.of(usage), Usage::used).getSubcommands().get(usage.name))
            .getCommandSpec();
    spec.usageMessage()
        .description(
            Stream.concat(
                    Stream.of(usage.description), usage.notes.stream().map(note -> "%n" + note))
                .toArray(String[]::new));
    CommandLine.Help help =
        new CommandLine.Help(spec, CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    StringBuilder text = new StringBuilder("Usage: flowpack " + usage.name);
    usage.parameters.forEach(
        parameter ->
            text.append(
                parameter.repeats ? " [" + parameter.label + "...]" : " " + parameter.label));
    text.append(usage.used().isEmpty() ? "\n" : " [OPTIONS]\n")
        .append(help.description())
        .append("\nExamples:\n");
    usage.examples.forEach(example -> text.append("  ").append(example).append('\n'));
    text.append(usage.parameters.isEmpty() ? "" : "\n" + help.parameterList());
    byHeading(usage)
        .forEach(
            (heading, options) ->
                text.append('\n')
                    .append(heading)
                    .append(":\n")
                    .append(
                        help.optionListExcludingGroups(
                            options.stream().map(option -> spec.findOption(option.name)).toList(),
                            help.createDefaultLayout(),
                            null,
                            help.parameterLabelRenderer())));
    return text.toString();
  }

  private static Map<String, Collection<Option<?>>> byHeading(Usage usage) {
    SetMultimap<String, Option<?>> groups = LinkedHashMultimap.create();
    groups.putAll("Most used", usage.common);
    groups.putAll("Most used", Iterables.filter(usage.used(), STUDY::equals));
    usage.used().stream()
        .filter(option -> !groups.containsValue(option) && !usage.parameters.contains(option))
        .sorted(Comparator.comparingInt(option -> HEADINGS.indexOf(option.heading)))
        .toList()
        .forEach(option -> groups.put(option.heading, option));
    return groups.asMap();
  }
}
