package io.flowpack.cli;

import java.io.IOException;

/** A subcommand whose options have been filled in. */
interface Action {
  /** Does the work and returns the exit status. */
  int run(Terminal terminal) throws IOException;
}
