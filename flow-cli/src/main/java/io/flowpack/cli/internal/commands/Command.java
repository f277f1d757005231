package io.flowpack.cli.internal.commands;

import io.flowpack.cli.internal.options.Usage;
import io.flowpack.cli.internal.terminal.Terminal;
import io.flowpack.io.internal.options.Settings;
import java.io.IOException;

/** A subcommand. */
public interface Command {
  Usage usage();

  /**
   * Does the work, and returns the exit status. The settings go together, and their outputs can be
   * written.
   */
  int run(Settings asked, Terminal terminal) throws IOException;
}
