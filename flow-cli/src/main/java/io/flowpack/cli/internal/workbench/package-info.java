/** The calls of the workbench, apart from HTTP. */
@NullMarked
package io.flowpack.cli.internal.workbench;

import org.jspecify.annotations.NullMarked;
