package io.flowpack.model;

import com.google.common.primitives.ImmutableIntArray;

/**
 * An amount sent along one path.
 *
 * @param flow the amount
 * @param links the indices of the links, in order from the demand's source to its target
 */
public record PathFlow(double flow, ImmutableIntArray links) {}
