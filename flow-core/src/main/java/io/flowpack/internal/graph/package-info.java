/** The index form of a network, and the graph searches that all solvers share. */
@NullMarked
package io.flowpack.internal.graph;

import org.jspecify.annotations.NullMarked;
