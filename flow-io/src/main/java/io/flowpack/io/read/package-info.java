/**
 * Reads networks, demands and matrices: {@link io.flowpack.io.read.Input} and {@link
 * io.flowpack.io.read.NamedMatrix}. Formats are recognized by content.
 */
@NullMarked
package io.flowpack.io.read;

import org.jspecify.annotations.NullMarked;
