package io.flowpack.io;

import com.google.common.collect.ImmutableList;

/**
 * What a reader of an answer should know beside it, in words for people.
 *
 * @param leftOut the columns, rows and demands that took no part
 * @param assumed what was read in the usual way, or as an option says, and could mean otherwise
 * @param unknown the holes in the data, and what they leave open
 */
public record Caveats(
    ImmutableList<String> leftOut, ImmutableList<String> assumed, ImmutableList<String> unknown) {}
