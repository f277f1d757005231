package io.flowpack.cli.internal.commands;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.flowpack.cli.internal.arguments.GroupArguments;
import io.flowpack.cli.internal.arguments.InputArguments;
import io.flowpack.cli.internal.arguments.RoutingArguments;
import io.flowpack.cli.internal.arguments.SolverArguments;
import io.flowpack.cli.internal.server.Browser;
import io.flowpack.cli.internal.server.WorkbenchServer;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.workbench.CommandWords;
import io.flowpack.io.internal.workbench.Settings;
import io.flowpack.io.internal.workbench.Workbench;
import io.flowpack.io.read.Input;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Serves the workbench until it is interrupted. */
@Command(
    description = "Change the network on its map in a browser, and see each answer at once.",
    footer = {
      "%nIt prints its address, and serves this machine alone until Ctrl-C. It changes no file.",
      "%nExample:",
      "  flowpack explore samples/nordic.graphml samples/nordic-day.csv"
    })
final class ExploreCommand implements Action {
  private static final int HIGHEST_PORT = 65_535;

  /** A command that repeats a state has no use for these, or sets them itself. */
  private static final Set<String> NOT_REPEATED =
      Set.of("--port", "--no-browser", "--edits", "--edit", "--routing", "--skip-unreachable");

  private static final Set<String> NOT_FOR_SOLVE =
      Set.of("--groups", "--groups-attr", "--target-utilization", "--period");

  @Spec @Nullable CommandSpec spec;

  @Option(names = "--port", paramLabel = "N", description = "Default: 0, which takes a free one.")
  int port;

  @Option(names = "--no-browser", description = "Only print the address.")
  boolean noBrowser;

  @Mixin RoutingArguments routing = new RoutingArguments();
  @Mixin GroupArguments groups = new GroupArguments();
  @Mixin SolverArguments solver = new SolverArguments();
  @Mixin InputArguments files = new InputArguments();

  @Override
  public int run(Terminal terminal) throws IOException {
    checkArgument(
        port >= 0 && port <= HIGHEST_PORT,
        "--port must be from 0 to %s, but is %s",
        HIGHEST_PORT,
        port);
    InputOptions given = files.options();
    Settings settings =
        new Settings(
            files.title(),
            solver.options(),
            routing.rerouting,
            groups.choice(),
            given.targetUtilization(),
            files.isStrict(),
            words());
    // What has no path is shown as cut off, and only plans have a target.
    InputOptions options = given.withSkipUnreachable(true);
    Input input =
        files.read(
            files.targetUtilization == null ? options : options.withTargetUtilization(1),
            groups.choice());
    try (WorkbenchServer server =
        WorkbenchServer.start(
            new Workbench(input, settings, files.newLog(terminal)), port, terminal)) {
      terminal.startSolving();
      terminal.print(server.address());
      terminal.rawOut().flush();
      terminal.printError("The workbench is open at that address until you press Ctrl-C.");
      if (!noBrowser) {
        Browser.open(server.address(), terminal);
      }
      server.awaitInterrupt();
    }
    return ExitStatus.SUCCESS;
  }

  private CommandWords words() {
    List<String> shared = new ArrayList<>(List.of(files.network.toString()));
    files.demands.forEach(file -> shared.add(file.toString()));
    List<String> own = new ArrayList<>();
    for (OptionSpec option :
        requireNonNull(spec).commandLine().getParseResult().matchedOptionsSet()) {
      String name = option.longestName();
      if (!NOT_REPEATED.contains(name)) {
        List<String> words = NOT_FOR_SOLVE.contains(name) ? own : shared;
        if (Boolean.TRUE.equals(option.getValue())) {
          words.add(name);
        } else {
          option.originalStringValues().forEach(value -> words.add(name + "=" + value));
        }
      }
    }
    Set<String> names =
        files.all(groups.file).stream()
            .filter(Objects::nonNull)
            .map(file -> String.valueOf(file.getFileName()))
            .collect(Collectors.toSet());
    return new CommandWords(shared, own, names);
  }
}
