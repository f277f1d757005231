/** One class for each command. */
@NullMarked
package io.flowpack.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
