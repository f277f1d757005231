/** The way in: {@link io.flowpack.Flowpack} solves a problem, or a JGraphT graph with demands. */
@NullMarked
package io.flowpack;

import org.jspecify.annotations.NullMarked;
