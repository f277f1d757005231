package io.flowpack.model;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableIntArray;

/**
 * What a plan states of its availability: that it survives some states, which make up a share of
 * the time.
 *
 * @param target the share that was asked for
 * @param atLeast the share that the states make up, without the periods in which they cut traffic
 *     off
 * @param components all that may fail
 * @param states for each, the indices of the components that are down, ascending. All others are
 *     up.
 */
public record Uptime(
    double target,
    double atLeast,
    ImmutableList<Component> components,
    ImmutableList<ImmutableIntArray> states) {}
