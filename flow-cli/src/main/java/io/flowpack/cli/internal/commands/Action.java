package io.flowpack.cli.internal.commands;

import io.flowpack.cli.internal.terminal.Terminal;
import java.io.IOException;

/** A subcommand whose options have been filled in. */
public interface Action {
  /** Does the work and returns the exit status. */
  int run(Terminal terminal) throws IOException;
}
