package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.model.Deadline;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * What fails, in the same terms for every question that has scenarios.
 *
 * @param sample how many of each kind are drawn, if not all
 * @param intact whether it is said that nothing fails
 */
public record FailureChoice(
    boolean circuits,
    boolean nodes,
    boolean pairs,
    Optional<String> groupsAttribute,
    Optional<Path> groupsFile,
    Optional<Integer> sample,
    boolean intact) {
  /** Leaves it to the question. */
  public static final FailureChoice USUAL = ofGroups(Optional.empty(), Optional.empty());

  /**
   * About how much heap a failure takes with its name and its links, and a scenario with its
   * results.
   */
  private static final int BYTES_PER_FAILURE = 300;

  private static final int BYTES_PER_SCENARIO = 200;

  /** Returns the choice of the risk groups in a link column or a table, and of nothing else. */
  public static FailureChoice ofGroups(Optional<String> attribute, Optional<Path> file) {
    return new FailureChoice(
        /* circuits= */ false,
        /* nodes= */ false,
        /* pairs= */ false,
        attribute,
        file,
        /* sample= */ Optional.empty(),
        /* intact= */ false);
  }

  /** Returns the choice that is left where the groups are part of the input. */
  public FailureChoice withoutGroups() {
    return new FailureChoice(
        circuits, nodes, pairs, Optional.empty(), Optional.empty(), sample, intact);
  }

  /** Returns the options with these groups as part of the input. */
  public InputOptions addGroupsTo(InputOptions options) {
    InputOptions withTable = groupsFile.map(options::withGroups).orElse(options);
    return groupsAttribute.map(withTable::withGroupsAttribute).orElse(withTable);
  }

  public static boolean hasGroups(InputOptions options) {
    return options.groups().isPresent() || options.groupsAttribute().isPresent();
  }

  /** Whether anything says what fails. */
  public boolean isGiven() {
    return intact || namesAKind();
  }

  private boolean namesAKind() {
    return circuits || nodes || pairs || groupsAttribute.isPresent() || groupsFile.isPresent();
  }

  /** Whether pairs are chosen without the circuits on their own. */
  public boolean skipsSingles() {
    return pairs && !circuits;
  }

  /** Returns what these failures depend on, with what the question does anyway. */
  Set<Topic> and(Set<Topic> topics) {
    Set<Topic> all = Sets.newEnumSet(topics, Topic.class);
    if (!intact) {
      all.add(Topic.PROTECTION);
    }
    if (!isGiven() || groupsAttribute.isPresent()) {
      all.add(Topic.GROUPS);
    }
    return all;
  }

  /** Whether anything fails where nothing does unless an option says so. */
  boolean isAskedFor() {
    return isGiven() || sample.isPresent();
  }

  /**
   * Returns the failures that are chosen; if none is, each circuit and each of the input's groups.
   */
  List<Scenario> toList(Input input, Options options) throws InputException {
    return listed(kinds(input, options.seed(), false), input, options.deadline().withGrace());
  }

  /**
   * The same, and each circuit of a pair on its own: two may cut off the traffic that overloads a
   * link under one.
   */
  List<Scenario> toSurvive(Input input, Options options) throws InputException {
    return listed(kinds(input, options.seed(), true), input, options.deadline().withGrace());
  }

  /** The same, but nothing fails unless an option says so. */
  List<Scenario> toSurviveIfAsked(Input input, Options options) throws InputException {
    return isAskedFor() ? toSurvive(input, options) : List.of();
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
      chosen.addAll(sample.isEmpty() ? singles : partsOf(doubles, singles));
    }
    List<List<Scenario>> kinds =
        List.of(
            singles.stream().filter(chosen::contains).toList(),
            nodes ? drawn(Scenarios.nodes(input.network()), seed) : List.of(),
            doubles,
            drawn(groupsInColumns(input), seed),
            groupsFile.isEmpty() ? List.of() : drawn(input.riskGroupsIn(groupsFile.get()), seed));
    checkArgument(
        !kinds.stream().allMatch(List::isEmpty), "there are no scenarios of the chosen kind");
    return kinds;
  }

  private List<Scenario> groupsInColumns(Input input) throws InputException {
    if (groupsAttribute.isPresent()) {
      return input.riskGroupsIn(groupsAttribute.get());
    }
    return namesAKind() ? List.of() : input.riskGroups();
  }

  private List<Scenario> drawn(List<Scenario> kind, long seed) {
    return sample.isEmpty() ? kind : Scenarios.sample(kind, sample.get(), seed);
  }

  private static List<Scenario> partsOf(List<Scenario> doubles, List<Scenario> singles) {
    BitSet failed = new BitSet();
    doubles.forEach(pair -> pair.failedLinks().forEach(failed::set));
    return singles.stream().filter(single -> failed.get(single.failedLinks().get(0))).toList();
  }

  private static List<Scenario> listed(List<List<Scenario>> kinds, Input input, Deadline deadline) {
    long count = kinds.stream().mapToLong(List::size).sum();
    long scenarios = (count + 1) * input.periods().size();
    checkHeap(count, scenarios);
    List<Scenario> failures = new ArrayList<>();
    for (Scenario failure : Iterables.concat(kinds)) {
      if (deadline.hasPassed()) {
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
