package io.flowpack.planning;

import com.google.common.primitives.ImmutableIntArray;

/**
 * Links that all demand from one part of the network to the rest must cross.
 *
 * @param nodes the indices of the nodes in that part
 * @param links the indices of the links that leave it
 * @param capacity their total capacity
 * @param demand the demand that must cross them; both ways, if they are all shared
 */
public record Cut(
    ImmutableIntArray nodes, ImmutableIntArray links, double capacity, double demand) {}
