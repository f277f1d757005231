package io.flowpack.internal.sweep;

import java.io.Serializable;

/** The figures of the scenario at one index. */
public record ScenarioFigures(int index, double lost, double congestion, double bound)
    implements Serializable {}
