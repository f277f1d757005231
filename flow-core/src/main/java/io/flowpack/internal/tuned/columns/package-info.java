/** Minimum cost for a large network in which few demands compete, by column generation. */
@NullMarked
package io.flowpack.internal.tuned.columns;

import org.jspecify.annotations.NullMarked;
