package io.flowpack.cli.internal.questions;

import static io.flowpack.io.internal.options.ReadingOptions.PROTECT;

import io.flowpack.Options;
import io.flowpack.cli.internal.options.SharedOptions;
import io.flowpack.cli.internal.options.Usage;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;

/**
 * A kind of question about a network. All that is asked is in the settings, wherever they came
 * from.
 */
public interface Question {
  Usage usage();

  /** Returns the settings by which the input is read for it. */
  default Settings reading(Settings asked) {
    return Inputs.withGroupsIf(asked.has(PROTECT), asked);
  }

  default Options solving(Settings asked) {
    return SharedOptions.solving(asked);
  }

  Request<Result> request(Input input, Settings asked, CaveatLog log) throws InputException;

  /** Starts the usage with the options that every question has. */
  static Usage usage(String name, String description) {
    return Usage.forNetwork(name, description).taking(SharedOptions.RESULT, SharedOptions.SOLVING);
  }
}
