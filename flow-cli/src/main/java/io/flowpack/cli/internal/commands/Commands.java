package io.flowpack.cli.internal.commands;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The list of commands. */
public final class Commands {
  private Commands() {}

  /** Returns them in the order of the help, each made only when asked for. */
  public static Map<String, Supplier<Action>> byName(Supplier<CommandLine> wholeCommandLine) {
    Map<String, Supplier<Action>> commands = new LinkedHashMap<>();
    commands.put("solve", SolveCommand::new);
    commands.put("plan", PlanCommand::new);
    commands.put("failures", FailuresCommand::new);
    commands.put("availability", AvailabilityCommand::new);
    commands.put("series", SeriesCommand::new);
    commands.put("igp", IgpCommand::new);
    commands.put("explore", ExploreCommand::new);
    commands.put("deduce", DeduceCommand::new);
    commands.put("verify", VerifyCommand::new);
    commands.put("ecmp", EcmpCommand::new);
    commands.put("info", InfoCommand::new);
    commands.put("convert", ConvertCommand::new);
    commands.put("matrix", MatrixCommand::new);
    commands.put("completion", () -> new CompletionCommand(wholeCommandLine));
    return commands;
  }
}
