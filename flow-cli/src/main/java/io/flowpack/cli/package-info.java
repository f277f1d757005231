/** The flowpack command: one class for each subcommand, and no algorithms. */
@NullMarked
package io.flowpack.cli;

import org.jspecify.annotations.NullMarked;
