package io.flowpack.internal.check;

import com.google.common.collect.ImmutableList;

/** What a check found: the faults, and the value and the bound as it recomputed them, or NaN. */
public record Findings(ImmutableList<String> faults, double value, double bound) {}
