package io.flowpack.io.internal.draft;

import java.util.function.Predicate;

/**
 * What a reader of demands needs to know of the network.
 *
 * @param latencyUnit the milliseconds that a bare latency stands for
 */
public record KnownNetwork(Predicate<String> isNode, double latencyUnit) {}
