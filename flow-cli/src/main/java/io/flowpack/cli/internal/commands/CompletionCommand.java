package io.flowpack.cli.internal.commands;

import io.flowpack.cli.internal.options.Arguments;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.terminal.ExitStatus;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.options.Settings;

/** Prints the script for shell completion. */
final class CompletionCommand implements Command {
  @Override
  public Usage usage() {
    return new Usage("completion", "Print a completion script for bash or zsh.")
        .note("Load it with: source <(flowpack completion)")
        .example("");
  }

  @Override
  public int run(Settings asked, Terminal terminal) {
    terminal.rawOut().print(Arguments.completion(Commands.USAGES));
    return ExitStatus.SUCCESS;
  }
}
