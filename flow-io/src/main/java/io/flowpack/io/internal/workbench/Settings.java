package io.flowpack.io.internal.workbench;

import io.flowpack.Options;
import io.flowpack.io.internal.questions.FailureChoice;
import io.flowpack.planning.Rerouting;

/**
 * What the command line gave the workbench, beside its input.
 *
 * @param routing that of a call that names none
 * @param groups only its risk groups count
 * @param targetUtilization that of a plan that names none
 * @param strict whether an edit that gets a warning is refused
 */
public record Settings(
    String title,
    Options options,
    Rerouting routing,
    FailureChoice groups,
    double targetUtilization,
    boolean strict,
    CommandWords words) {}
