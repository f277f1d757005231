package io.flowpack.cli.internal.commands;

import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.ROUTING;
import static io.flowpack.cli.internal.options.SharedOptions.START_PERIOD;
import static io.flowpack.cli.internal.options.SharedOptions.STUDY;
import static io.flowpack.io.internal.options.ReadingOptions.SKIP_UNREACHABLE;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;
import static io.flowpack.io.internal.options.ValueType.WHOLE;

import com.google.common.collect.ImmutableMap;
import io.flowpack.Options;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.StudyFile;
import io.flowpack.cli.internal.options.StudyText;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.questions.Inputs;
import io.flowpack.cli.internal.server.Browser;
import io.flowpack.cli.internal.server.WorkbenchServer;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.cli.internal.workbench.Workbench;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.OptionGroup;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Serves the workbench until it is interrupted. */
final class ExploreCommand implements Command {
  private static final OptionGroup OWN = new OptionGroup("Options");
  private static final Option<Integer> PORT =
      OWN.add(
          "port N",
          WHOLE.mustBe("from 0 to 65535", port -> port >= 0 && port <= 65_535),
          0,
          "Default: 0, which takes a free one.");
  private static final Option<Boolean> NO_BROWSER =
      OWN.flag("no-browser", "Only print the address.");

  @Override
  public Usage usage() {
    return Usage.forNetwork(
            "explore", "Change the network on its map in a browser, and see each answer at once.")
        .note(
            "It prints its address, and serves this machine alone until Ctrl-C. It changes no"
                + " file.")
        .example("samples/nordic.graphml samples/nordic-day.csv")
        .mostUsed(ROUTING, PORT, NO_BROWSER)
        .taking(ReadingOptions.RISK_GROUPS, ReadingOptions.CHANCES, SharedOptions.SOLVING)
        .taking(START_PERIOD, MOVE, TARGET_UTILIZATION)
        .ignoring(SKIP_UNREACHABLE);
  }

  @Override
  public int run(Settings asked, Terminal terminal) throws IOException {
    Options options = SharedOptions.solving(asked);
    // What has no path is shown as cut off. Only some jobs have a target, or chances of failure.
    Input input =
        Inputs.read(
            asked,
            asked
                .keeping(option -> !ReadingOptions.OF_COMPONENTS.contains(option))
                .without(TARGET_UTILIZATION)
                .with(SKIP_UNREACHABLE, true));
    Workbench workbench =
        new Workbench(
            input,
            asked.without(PORT, NO_BROWSER),
            forOtherCommands(asked),
            options,
            Asking.newLog(asked, terminal));
    try (WorkbenchServer server = WorkbenchServer.start(workbench, asked.get(PORT), terminal)) {
      terminal.startSolving();
      terminal.print(server.address());
      terminal.rawOut().flush();
      terminal.printError("The workbench is open at that address until you press Ctrl-C.");
      if (!asked.has(NO_BROWSER)) {
        Browser.open(server.address(), terminal);
      }
      server.awaitInterrupt();
    }
    return ExitStatus.SUCCESS;
  }

  /**
   * Returns the part of its study file that is no part of the workbench's state, and that saving
   * must keep.
   */
  private StudyText forOtherCommands(Settings asked) throws InputException {
    if (!asked.has(STUDY)) {
      return StudyText.EMPTY;
    }
    Usage usage = usage();
    StudyText whole = new StudyFile(asked.get(STUDY), usage.name, Commands.USAGES).content();
    List<Option<?>> ofServer = List.of(PORT, NO_BROWSER);
    Map<String, Settings> tables = new LinkedHashMap<>(whole.tables());
    tables.put(usage.name, whole.table(usage.name).keeping(ofServer::contains));
    return new StudyText(
        whole.top().keeping(option -> ofServer.contains(option) || !usage.used().contains(option)),
        ImmutableMap.copyOf(tables));
  }
}
