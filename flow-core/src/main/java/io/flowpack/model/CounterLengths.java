package io.flowpack.model;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;

/**
 * Lengths on counters that limit one link's load in one scenario. Each pair of nodes is at least as
 * long, over the counters that it is in, as its share of that link. So the load is at most Σ
 * length·amount.
 *
 * @param failedLinks the links that have failed
 * @param link the link whose load is limited
 * @param counters the indices of the counters that have a length
 * @param lengths their lengths
 */
public record CounterLengths(
    ImmutableIntArray failedLinks,
    int link,
    ImmutableIntArray counters,
    ImmutableDoubleArray lengths) {}
