package io.flowpack.cli.internal.arguments;

import io.flowpack.io.internal.questions.FailureChoice;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--groups-attr",
      paramLabel = "NAME",
      description = "Fail each shared-risk group that this link column names.")
  @Nullable String groupsAttribute;

  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description = "Fail each shared-risk group in a table of group, source, target.")
  public @Nullable Path groupsFile;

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
        Optional.ofNullable(groupsAttribute),
        Optional.ofNullable(groupsFile),
        Optional.ofNullable(sample),
        intact);
  }
}
