package io.flowpack.cli.internal.arguments;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import java.lang.reflect.Member;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Lists a command's own options first, and then each group that commands share, under its heading.
 */
public final class GroupedHelp {
  private static final String OWN = "Options";
  private static final String INPUT = "Reading the input";
  private static final String RUNNING = "Running, and the result";
  private static final ImmutableMap<Class<?>, String> HEADINGS =
      ImmutableMap.<Class<?>, String>builder()
          .put(FailureArguments.class, "What fails")
          .put(GroupArguments.class, "What fails")
          .put(ChanceArguments.class, "How often")
          .put(ProtectionArguments.class, "Backup paths")
          .put(SolverArguments.class, RUNNING)
          .put(RunArguments.class, RUNNING)
          .put(ClusterArguments.class, RUNNING)
          .put(ReportArguments.class, RUNNING)
          .put(LimitArguments.class, "Limits on paths")
          .put(EditArguments.class, "Trying a change")
          .put(RouterArguments.class, "From routers and counters")
          .put(InputArguments.class, INPUT)
          .put(TextArguments.class, INPUT)
          .buildOrThrow();

  private GroupedHelp() {}

  public static String of(CommandLine command) {
    OptionUses.withoutUnused(command);
    command
        .getCommandSpec()
        .usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(command.getParent() != null);
    command
        .getHelpSectionMap()
        .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_OPTION_LIST, GroupedHelp::render);
    return command.getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static String render(CommandLine.Help help) {
    Map<String, List<CommandLine.Model.OptionSpec>> groups =
        help.commandSpec().options().stream().collect(Collectors.groupingBy(GroupedHelp::heading));
    return Stream.concat(Stream.of(OWN), HEADINGS.values().stream().distinct())
        .filter(groups::containsKey)
        .map(
            heading -> "\n" + heading + ":\n" + help.optionListExcludingGroups(groups.get(heading)))
        .collect(Collectors.joining());
  }

  private static String heading(CommandLine.Model.OptionSpec option) {
    return option.userObject() instanceof Member member
        ? requireNonNull(HEADINGS.getOrDefault(member.getDeclaringClass(), OWN))
        : OWN;
  }
}
