/** Streams, signals and exit statuses. */
@NullMarked
package io.flowpack.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
