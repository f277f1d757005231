package io.flowpack.cli.internal.arguments;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What fails: the same options for every command that has scenarios. */
public final class FailureArguments {
  /**
   * About how much heap a failure takes with its name and its links, and a scenario with its
   * results.
   */
  private static final int BYTES_PER_FAILURE = 300;

  private static final int BYTES_PER_SCENARIO = 200;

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

  /** Whether any of these options says what fails. */
  public boolean areGiven() {
    return intact || namesAKind();
  }

  private boolean namesAKind() {
    return circuits || nodes || pairs || groupsAttribute != null || groupsFile != null;
  }

  /** Whether pairs are chosen without the circuits on their own. */
  public boolean skipsSingles() {
    return pairs && !circuits;
  }

  /** Returns the failures that are chosen; each circuit if none is. */
  public List<Scenario> toList(Input input, long seed, BooleanSupplier shouldStop)
      throws InputException {
    return listed(kinds(input, seed, false), input, shouldStop);
  }

  /**
   * The same, and each circuit of a pair on its own: two may cut off the traffic that overloads a
   * link under one.
   */
  public List<Scenario> toSurvive(Input input, long seed, BooleanSupplier shouldStop)
      throws InputException {
    return listed(kinds(input, seed, true), input, shouldStop);
  }

  /** The same, but nothing fails unless an option says so. */
  public List<Scenario> toSurviveIfAsked(Input input, long seed, BooleanSupplier shouldStop)
      throws InputException {
    return areGiven() || sample != null ? toSurvive(input, seed, shouldStop) : List.of();
  }

  private List<List<Scenario>> kinds(Input input, long seed, boolean withSingles)
      throws InputException {
    if (intact) {
      checkArgument(
          !namesAKind(), "--intact fails nothing, so it goes with no other kind of failure");
      return List.of();
    }
    List<Scenario> singles = Scenarios.circuits(input.network());
    List<Scenario> doubles = pairs ? drawn(Scenarios.pairs(singles), seed) : List.of();
    Set<Scenario> chosen =
        new HashSet<>(circuits || !namesAKind() ? drawn(singles, seed) : List.of());
    if (pairs && withSingles) {
      chosen.addAll(sample == null ? singles : partsOf(doubles, singles));
    }
    List<List<Scenario>> kinds =
        List.of(
            singles.stream().filter(chosen::contains).toList(),
            nodes ? drawn(Scenarios.nodes(input.network()), seed) : List.of(),
            doubles,
            groupsAttribute == null ? List.of() : drawn(input.riskGroupsIn(groupsAttribute), seed),
            groupsFile == null ? List.of() : drawn(input.riskGroupsIn(groupsFile), seed));
    checkArgument(
        !kinds.stream().allMatch(List::isEmpty), "there are no scenarios of the chosen kind");
    return kinds;
  }

  private List<Scenario> drawn(List<Scenario> kind, long seed) {
    return sample == null ? kind : Scenarios.sample(kind, sample, seed);
  }

  private static List<Scenario> partsOf(List<Scenario> doubles, List<Scenario> singles) {
    BitSet failed = new BitSet();
    doubles.forEach(pair -> pair.failedLinks().forEach(failed::set));
    return singles.stream().filter(single -> failed.get(single.failedLinks().get(0))).toList();
  }

  private static List<Scenario> listed(
      List<List<Scenario>> kinds, Input input, BooleanSupplier shouldStop) {
    long count = kinds.stream().mapToLong(List::size).sum();
    long scenarios = (count + 1) * input.periods().size();
    checkHeap(count, scenarios);
    List<Scenario> failures = new ArrayList<>();
    for (Scenario failure : Iterables.concat(kinds)) {
      if (shouldStop.getAsBoolean()) {
        throw new CancellationException(
            "stopped before all "
                + Figures.count(scenarios, "scenario")
                + " were even listed (--sample N draws fewer)");
      }
      failures.add(failure);
    }
    return failures;
  }

  /** Refuses at once what cannot fit; finding that out by trying can take minutes. */
  private static void checkHeap(long failures, long scenarios) {
    double bytes = (double) BYTES_PER_FAILURE * failures + (double) BYTES_PER_SCENARIO * scenarios;
    checkArgument(
        bytes <= Runtime.getRuntime().maxMemory(),
        "there are %s, which need %s; or draw fewer with --sample N",
        Figures.count(scenarios, "scenario"),
        Limits.heapAdvice(bytes));
  }
}
