/** Checks a stored result of any kind against its input. */
@NullMarked
package io.flowpack.cli.internal.verifying;

import org.jspecify.annotations.NullMarked;
