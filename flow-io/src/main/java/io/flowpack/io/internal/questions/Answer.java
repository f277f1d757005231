package io.flowpack.io.internal.questions;

import io.flowpack.Options;
import io.flowpack.model.Status;
import java.util.Optional;

/**
 * What came of a request.
 *
 * @param result nothing if the work was stopped before it had one
 * @param unfinished in that case, what it was doing
 * @param options the options with the request's deadline, for any work that follows
 */
public record Answer<R extends Result>(
    Optional<R> result, String unfinished, double seconds, Options options) {
  public Claim claim() {
    return result
        .map(Result::claim)
        .orElseGet(() -> new Claim(Status.UNKNOWN, Double.NaN, Double.NaN, true));
  }
}
