package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.Options;
import java.time.Duration;

/** A time limit as users give it. */
public final class TimeLimits {
  private TimeLimits() {}

  public static Options on(Options options, double seconds) {
    checkArgument(seconds > 0, "the time limit must be positive, but is %s", seconds);
    return options.withTimeLimit(Duration.ofNanos((long) Math.ceil(seconds * 1e9)));
  }
}
