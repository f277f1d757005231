package io.flowpack.cli.internal.arguments;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.questions.FailureChoice;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Protection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Backup paths: the same options for every command that can reserve them. */
public final class ProtectionArguments {
  @Option(
      names = "--protect",
      paramLabel = "KIND",
      description =
          "circuits, nodes or groups: carry each demand twice, on two paths that no one such"
              + " failure hits together.")
  @Nullable FailureKind against;

  @Option(
      names = "--partial-protection",
      description = "Carry a demand that has no such two paths as disjointly as it can be.")
  boolean partial;

  public boolean takesGroups() {
    return against == FailureKind.GROUPS;
  }

  /** Takes the choice whose groups, if any, the paths are to keep apart. */
  public InputOptions addTo(InputOptions options, FailureChoice groups) {
    if (against == null) {
      checkArgument(!partial, "--partial-protection needs --protect");
      return options;
    }
    InputOptions all = groups.addGroupsTo(options.withProtection(new Protection(against, partial)));
    checkArgument(
        takesGroups() || !FailureChoice.hasGroups(all),
        "--protect %s has no use for risk groups; --protect groups keeps them apart",
        against);
    return all;
  }
}
