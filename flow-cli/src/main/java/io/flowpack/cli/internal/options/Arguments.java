package io.flowpack.cli.internal.options;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Maps;
import com.google.common.collect.Multiset;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.Setting;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.options.ValueType;
import io.flowpack.io.internal.values.Names;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Reads the command line with picocli, which learns each command's options from its {@link Usage}.
 */
public final class Arguments {

  private final CommandLine.ParseResult parsed;
  private final List<Usage> commands;

  /** Throws picocli's own exception for a command line that it cannot read. */
  public Arguments(List<Usage> commands, String... words) {
    this.commands = commands;
    parsed = commandLine(commands, Usage::accepted).parseArgs(words);
  }

  /** Returns the script for shell completion. */
  public static String completion(List<Usage> commands) {
    return AutoComplete.bash("flowpack", commandLine(commands, Usage::used));
  }

  static CommandLine commandLine(List<Usage> commands, Function<Usage, List<Option<?>>> options) {
    // These would load java.sql and more by reflection, for types that no option has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    CommandSpec root =
        withHelp(CommandSpec.create().name("flowpack"))
            .addOption(
                OptionSpec.builder("-V", "--version")
                    .versionHelp(true)
                    .description("Show the version.")
                    .build());
    for (Usage usage : commands) {
      CommandSpec spec = withHelp(CommandSpec.create());
      spec.usageMessage().description(usage.description);
      for (Option<?> option : options.apply(usage)) {
        int place = usage.parameters.indexOf(option);
        if (place < 0) {
          spec.addOption(
              described(
                      OptionSpec.builder(
                          option.name.equals("output")
                              ? new String[] {"-o", option.toString()}
                              : new String[] {option.toString()}),
                      option)
                  .build());
        } else {
          spec.addPositional(
              described(PositionalParamSpec.builder(), option)
                  .index(place + (option.repeats ? "..*" : ""))
                  .arity(option.repeats ? "0..*" : "0..1")
                  .hideParamSyntax(true)
                  .build());
        }
      }
      root.addSubcommand(usage.name, spec);
    }
    return new CommandLine(root).setExpandAtFiles(false).setUsageHelpLongOptionsMaxWidth(26);
  }

  private static CommandSpec withHelp(CommandSpec spec) {
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }

  private static OptionSpec.Builder described(OptionSpec.Builder builder, Option<?> option) {
    builder.description(help(option)).completionCandidates(choices(option));
    if (option.type.form() == ValueType.Form.FLAG) {
      return builder.type(boolean.class);
    }
    return builder
        .paramLabel(option.label)
        .arity("1")
        .type(option.repeats ? List.class : javaType(option))
        .auxiliaryTypes(javaType(option));
  }

  private static PositionalParamSpec.Builder described(
      PositionalParamSpec.Builder builder, Option<?> option) {
    return builder
        .description(help(option))
        .completionCandidates(choices(option))
        .paramLabel(option.label)
        .type(option.repeats ? List.class : javaType(option))
        .auxiliaryTypes(javaType(option));
  }

  /** Values are read by their options. The type only tells the completion to offer files. */
  private static Class<?> javaType(Option<?> option) {
    return option.type.isFile() ? File.class : String.class;
  }

  private static @Nullable List<String> choices(Option<?> option) {
    return option.type.choices().isEmpty() ? null : option.type.choices();
  }

  private static String help(Option<?> option) {
    boolean namesAll = option.type.choices().stream().allMatch(option.help::contains);
    return option.help.replace("%", "%%")
        + (namesAll ? "" : " One of " + String.join(", ", option.type.choices()) + ".");
  }

  public boolean asksForVersion() {
    return parsed.isVersionHelpRequested();
  }

  public boolean asksForHelp() {
    return parsed.asCommandLineList().stream().anyMatch(CommandLine::isUsageHelpRequested);
  }

  /** Returns the command that is named, if any. */
  public Optional<Usage> command() {
    return commands.stream()
        .filter(
            usage ->
                parsed.hasSubcommand()
                    && usage.name.equals(parsed.subcommand().commandSpec().name()))
        .findAny();
  }

  /** Returns what was typed for the command, in its order, on which that of the edits depends. */
  public Settings settings() {
    Usage usage = command().orElseThrow();
    CommandLine.ParseResult own = parsed.subcommand();
    List<Setting> settings = new ArrayList<>();
    for (PositionalParamSpec given : own.matchedPositionalsSet()) {
      Option<?> parameter = usage.parameters.get(given.index().min());
      given
          .originalStringValues()
          .forEach(
              text -> settings.add(parameter.parse(text, "Invalid value for " + parameter.label)));
    }
    Map<String, Option<?>> byName = Maps.uniqueIndex(usage.accepted(), Option::toString);
    Multiset<OptionSpec> seen = HashMultiset.create();
    for (OptionSpec given : own.matchedOptions()) {
      Option<?> option = requireNonNull(byName.get(given.longestName()));
      Object value =
          option.type.form() == ValueType.Form.FLAG
              ? given.getValue()
              : given.originalStringValues().get(seen.add(given, 1));
      settings.add(option.parse(value.toString(), "Invalid value for option '" + option + "'"));
    }
    return Settings.of(settings);
  }

  /** Refuses settings that lack what the command cannot do without. */
  public static void checkComplete(Usage usage, Settings asked) {
    for (Option<?> option : usage.required) {
      checkArgument(
          asked.has(option),
          "Missing required %s. See flowpack %s --help.",
          usage.parameters.contains(option)
              ? "parameter: '" + option.label + "'"
              : "option: '" + option + "=" + option.label + "'",
          usage.name);
    }
  }

  /** Returns what to print for a command line that picocli cannot read. */
  public static List<String> explain(CommandLine.ParameterException misuse) {
    CommandLine command = misuse.getCommandLine();
    String suggestion = "";
    if (misuse instanceof CommandLine.UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String typed = unmatched.getUnmatched().get(0);
      Set<String> known =
          typed.startsWith("-")
              ? command.getCommandSpec().optionsMap().keySet()
              : command.getSubcommands().keySet();
      suggestion =
          Names.nearest(typed.replaceFirst("=.*", ""), known.stream())
              .map(name -> "Did you mean " + name + "? ")
              .orElse("");
    }
    return List.of(
        "flowpack: " + misuse.getMessage(),
        suggestion + "See " + command.getCommandSpec().qualifiedName() + " --help.");
  }
}
