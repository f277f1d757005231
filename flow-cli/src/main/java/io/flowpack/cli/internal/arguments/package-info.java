/** The options that commands share, so that each means the same everywhere. */
@NullMarked
package io.flowpack.cli.internal.arguments;

import org.jspecify.annotations.NullMarked;
