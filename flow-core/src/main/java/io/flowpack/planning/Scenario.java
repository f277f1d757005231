package io.flowpack.planning;

import com.google.common.primitives.ImmutableIntArray;

/**
 * Links that fail together.
 *
 * @param name what a person calls it
 * @param failedLinks the links' indices
 */
public record Scenario(String name, ImmutableIntArray failedLinks) {}
