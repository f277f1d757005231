package io.flowpack.io.internal.workbench;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.questions.FailureChoice;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Scenario;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Where the workbench finds its shared-risk groups. */
record GroupSource(Optional<String> attribute, Optional<Path> file) {
  /** Unless some are chosen, a link column with a name such as srlg holds them. */
  static GroupSource of(Input input, FailureChoice chosen) {
    if (chosen.groupsAttribute().isPresent() || chosen.groupsFile().isPresent()) {
      return new GroupSource(chosen.groupsAttribute(), chosen.groupsFile());
    }
    return new GroupSource(input.riskGroupColumns().stream().findFirst(), Optional.empty());
  }

  boolean exists() {
    return attribute.isPresent() || file.isPresent();
  }

  List<Scenario> in(Input input) throws InputException {
    List<Scenario> groups = new ArrayList<>();
    if (attribute.isPresent()) {
      groups.addAll(input.riskGroupsIn(attribute.get()));
    }
    if (file.isPresent()) {
      groups.addAll(input.riskGroupsIn(file.get()));
    }
    return groups;
  }
}
