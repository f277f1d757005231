/**
 * The paper's flow algorithms: the general packing solver with JGraphT's Dijkstra as its oracle.
 */
@NullMarked
package io.flowpack.internal.paper;

import org.jspecify.annotations.NullMarked;
