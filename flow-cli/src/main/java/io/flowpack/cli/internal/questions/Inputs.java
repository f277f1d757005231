package io.flowpack.cli.internal.questions;

import static io.flowpack.cli.internal.options.SharedOptions.DEMANDS;
import static io.flowpack.cli.internal.options.SharedOptions.MOVE;
import static io.flowpack.cli.internal.options.SharedOptions.NETWORK;
import static io.flowpack.io.internal.options.ReadingOptions.COLUMN;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS_ATTR;

import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.page.Places;
import io.flowpack.io.read.Input;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Reads the files that some settings name. The question that is then asked refuses any doubt, and
 * gives the warnings.
 */
public final class Inputs {
  private Inputs() {}

  /**
   * Risk groups are part of the input where backup paths or chances use them, and else only a
   * choice of what fails.
   */
  public static Settings withGroupsIf(boolean partOfInput, Settings asked) {
    return partOfInput ? asked : asked.without(GROUPS, GROUPS_ATTR);
  }

  /**
   * Reads by {@code reading}. Either way, the account of the input covers the risk groups that are
   * asked for.
   */
  public static Input read(Settings asked, Settings reading) throws InputException {
    InputOptions options = ReadingOptions.forLibrary(reading);
    if (asked.has(GROUPS_ATTR) && !Role.RISK_GROUP.isNamedBy(asked.get(GROUPS_ATTR))) {
      options = options.with(COLUMN.name, Role.RISK_GROUP + "=" + asked.get(GROUPS_ATTR));
    }
    Input input = Input.inspect(asked.get(NETWORK), asked.all(DEMANDS), options);
    Optional<Path> groups = asked.find(GROUPS).or(() -> reading.find(GROUPS));
    return groups.isPresent() ? input.withRiskGroups(groups.get()) : input;
  }

  /** Returns where a page draws the nodes. It refuses the move of a node that is not there. */
  public static Places places(Settings asked, Input input) throws InputException {
    return new Places(input.withoutEdits().network(), asked.all(MOVE));
  }

  /** Returns the settings that read an input again as it is, with all its edits. */
  public static Settings of(Input input) {
    return ReadingOptions.of(input.options());
  }
}
