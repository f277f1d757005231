package io.flowpack.model;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;

/**
 * Demands that one bottleneck holds to one share. Its lengths prove that a routing which gives
 * every demand of the earlier levels its bound cannot give all of these more than this bound.
 *
 * @param bound the share
 * @param demands the demands' indices
 * @param links the links that have a length
 * @param lengths their lengths
 */
public record FairLevel(
    double bound,
    ImmutableIntArray demands,
    ImmutableIntArray links,
    ImmutableDoubleArray lengths) {}
