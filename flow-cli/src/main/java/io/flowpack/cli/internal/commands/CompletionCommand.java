package io.flowpack.cli.internal.commands;

import io.flowpack.cli.internal.arguments.OptionUses;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Prints the script for shell completion. */
@Command(
    description = "Print a completion script for bash or zsh.",
    footer = {
      "%nLoad it with: source <(flowpack completion)",
      "%nExample:",
      "  flowpack completion"
    })
final class CompletionCommand implements Action {
  private final Supplier<CommandLine> allCommands;

  CompletionCommand(Supplier<CommandLine> allCommands) {
    this.allCommands = allCommands;
  }

  @Override
  public int run(Terminal terminal) {
    terminal
        .rawOut()
        .print(AutoComplete.bash("flowpack", OptionUses.withoutUnused(allCommands.get())));
    return ExitStatus.SUCCESS;
  }
}
