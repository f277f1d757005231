package io.flowpack.cli.internal.workbench;

import static io.flowpack.io.internal.options.ReadingOptions.GROUPS;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS_ATTR;

import io.flowpack.cli.internal.questions.FailureChoice;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Scenario;
import java.util.ArrayList;
import java.util.List;

/** Where the workbench finds its shared-risk groups, as the options that name them. */
record GroupSource(Settings chosen) {
  /** Unless some are chosen, a link column with a name such as srlg holds them. */
  static GroupSource of(Input input, Settings asked) {
    return new GroupSource(
        new FailureChoice(asked).hasGroups()
            ? asked.keeping(List.of(GROUPS, GROUPS_ATTR)::contains)
            : Settings.NONE.withAll(
                GROUPS_ATTR, input.riskGroupColumns().stream().limit(1).toList()));
  }

  List<Scenario> in(Input input) throws InputException {
    List<Scenario> groups = new ArrayList<>();
    if (chosen.has(GROUPS_ATTR)) {
      groups.addAll(input.riskGroupsIn(chosen.get(GROUPS_ATTR)));
    }
    if (chosen.has(GROUPS)) {
      groups.addAll(input.riskGroupsIn(chosen.get(GROUPS)));
    }
    return groups;
  }
}
