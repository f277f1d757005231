package io.flowpack.planning;

import com.google.common.primitives.ImmutableIntArray;

/**
 * A failure: links that go down together. In a period it makes a scenario, which is a {@link
 * Contingency}.
 *
 * @param name what a person calls it
 * @param failedLinks the links' indices
 */
public record Scenario(String name, ImmutableIntArray failedLinks) {}
