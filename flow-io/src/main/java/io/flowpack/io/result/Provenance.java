package io.flowpack.io.result;

import io.flowpack.io.InputOptions;

/**
 * How a result came about, as its file records it.
 *
 * @param input how the input was read, so that a check can read it the same way
 * @param readSeconds how long reading took
 * @param solveSeconds how long solving took
 */
public record Provenance(InputOptions input, double readSeconds, double solveSeconds) {
  /** No input options, and times of zero. */
  public static final Provenance NONE = new Provenance(InputOptions.defaults(), 0, 0);
}
