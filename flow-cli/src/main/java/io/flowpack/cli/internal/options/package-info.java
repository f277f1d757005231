/** The options of the commands, and the ways in which they are given. */
@NullMarked
package io.flowpack.cli.internal.options;

import org.jspecify.annotations.NullMarked;
