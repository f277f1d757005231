package io.flowpack.model;

import com.google.common.primitives.ImmutableIntArray;

/**
 * Links that fail together and are bought together: a one-way link with its reverse, a two-way
 * link, or all the links of a shared segment.
 *
 * @param name what people call it, such as "Oslo-Bergen"; parallel circuits are "Oslo-Bergen #2"
 *     and so on
 * @param links its links' indices, ascending
 */
public record Circuit(String name, ImmutableIntArray links) {}
