package io.flowpack.io.result;

import io.flowpack.io.Caveats;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.output.JsonObject;
import io.flowpack.io.internal.stored.InputFields;
import java.util.Optional;

/**
 * How a result came about, as its file records it.
 *
 * @param input how the input was read, so that a check can read it the same way
 * @param readSeconds how long reading took
 * @param solveSeconds how long solving took
 * @param caveats what was left out, assumed or unknown, if that is to be recorded
 */
public record Provenance(
    InputOptions input, double readSeconds, double solveSeconds, Optional<Caveats> caveats) {
  /** No input options, and times of zero. */
  public static final Provenance NONE =
      new Provenance(InputOptions.defaults(), 0, 0, Optional.empty());

  /** Returns the fields that say how the input was read. */
  JsonObject ofInput() {
    return InputFields.of(input, caveats);
  }

  /** The same after the times. */
  JsonObject withSeconds() {
    return JsonObject.of("seconds", JsonObject.of("read", readSeconds).and("solve", solveSeconds))
        .and(ofInput());
  }
}
