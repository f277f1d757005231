package io.flowpack.cli.internal.arguments;

import io.flowpack.io.internal.questions.FailureChoice;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What fails: the same options for every command that has scenarios. */
public final class FailureArguments {

  @Option(names = "--circuits", description = "Fail each circuit.")
  boolean circuits;

  @Option(names = "--nodes", description = "Fail each node.")
  boolean nodes;

  @Option(
      names = "--pairs",
      description = "Fail every two circuits. To survive that, plan and igp also fail each alone.")
  boolean pairs;

  @Mixin public GroupArguments groups = new GroupArguments();

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "Draw only N failures of each kind, from the seed.")
  @Nullable Integer sample;

  @Option(names = "--intact", description = "Fail nothing.")
  boolean intact;

  public FailureChoice choice() {
    return new FailureChoice(
        circuits,
        nodes,
        pairs,
        Optional.ofNullable(groups.attribute),
        Optional.ofNullable(groups.file),
        Optional.ofNullable(sample),
        intact);
  }
}
