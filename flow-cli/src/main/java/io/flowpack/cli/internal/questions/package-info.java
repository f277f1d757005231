/** The questions about a network, which the command line and the workbench both ask. */
@NullMarked
package io.flowpack.cli.internal.questions;

import org.jspecify.annotations.NullMarked;
