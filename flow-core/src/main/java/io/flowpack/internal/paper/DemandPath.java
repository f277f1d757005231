package io.flowpack.internal.paper;

import com.google.common.primitives.ImmutableIntArray;

/**
 * A point of the packing problem: one path for one demand.
 *
 * @param demand the demand's index
 * @param links the path's links
 */
record DemandPath(int demand, ImmutableIntArray links) {}
