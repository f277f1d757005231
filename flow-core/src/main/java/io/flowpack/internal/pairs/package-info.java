/** Shortest pairs of disjoint paths, for demands that have a backup. */
@NullMarked
package io.flowpack.internal.pairs;

import org.jspecify.annotations.NullMarked;
