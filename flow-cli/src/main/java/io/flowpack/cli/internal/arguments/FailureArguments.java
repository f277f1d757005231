package io.flowpack.cli.internal.arguments;

import static com.google.common.base.Preconditions.checkArgument;

import io.flowpack.io.InputException;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What fails: the same options for every command that has scenarios. */
public final class FailureArguments {
  @Option(names = "--circuits", description = "Fail each circuit.")
  boolean circuits;

  @Option(names = "--nodes", description = "Fail each node.")
  boolean nodes;

  @Option(names = "--pairs", description = "Fail every two circuits.")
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

  /** Whether any of these options says what fails. */
  public boolean areGiven() {
    return intact || namesAKind();
  }

  private boolean namesAKind() {
    return circuits || nodes || pairs || groupsAttribute != null || groupsFile != null;
  }

  /** Returns the failures that are chosen; each circuit if none is. */
  public List<Scenario> failures(Input input, long seed) throws InputException {
    if (intact) {
      checkArgument(
          !namesAKind(), "--intact fails nothing, so it goes with no other kind of failure");
      return List.of();
    }
    List<List<Scenario>> kinds = new ArrayList<>();
    if (circuits || !namesAKind()) {
      kinds.add(Scenarios.circuits(input.network()));
    }
    if (nodes) {
      kinds.add(Scenarios.nodes(input.network()));
    }
    if (pairs) {
      kinds.add(Scenarios.pairs(Scenarios.circuits(input.network())));
    }
    if (groupsAttribute != null) {
      kinds.add(input.riskGroupsIn(groupsAttribute));
    }
    if (groupsFile != null) {
      kinds.add(input.riskGroupsIn(groupsFile));
    }
    List<Scenario> failures = new ArrayList<>();
    for (List<Scenario> kind : kinds) {
      failures.addAll(sample == null ? kind : Scenarios.sample(kind, sample, seed));
    }
    checkArgument(!failures.isEmpty(), "there are no scenarios of the chosen kind");
    return failures;
  }

  /** The same, but nothing fails unless an option says so. */
  public List<Scenario> failuresIfAsked(Input input, long seed) throws InputException {
    return areGiven() || sample != null ? failures(input, seed) : List.of();
  }
}
