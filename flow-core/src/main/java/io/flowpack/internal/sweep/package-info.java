/** Solves the scenarios of a sweep, here or on a cluster, or only the worst of them. */
@NullMarked
package io.flowpack.internal.sweep;

import org.jspecify.annotations.NullMarked;
