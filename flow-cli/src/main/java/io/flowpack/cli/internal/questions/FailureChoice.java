package io.flowpack.cli.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.cli.internal.options.SharedOptions.CIRCUITS;
import static io.flowpack.cli.internal.options.SharedOptions.FAST_REROUTE;
import static io.flowpack.cli.internal.options.SharedOptions.INTACT;
import static io.flowpack.cli.internal.options.SharedOptions.MEMBERS;
import static io.flowpack.cli.internal.options.SharedOptions.NODES;
import static io.flowpack.cli.internal.options.SharedOptions.PAIRS;
import static io.flowpack.cli.internal.options.SharedOptions.SAMPLE;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS_ATTR;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import io.flowpack.Options;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.read.Input;
import io.flowpack.model.Deadline;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.Study;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** What fails, as the settings of any question that has scenarios choose it. */
public record FailureChoice(Settings asked) {

  /**
   * About how much heap a failure takes with its name and its links, and a scenario with its
   * results.
   */
  private static final int BYTES_PER_FAILURE = 300;

  private static final int BYTES_PER_SCENARIO = 200;

  public boolean hasGroups() {
    return asked.has(GROUPS) || asked.has(GROUPS_ATTR);
  }

  /** Whether anything says what fails. */
  public boolean isGiven() {
    return asked.has(INTACT) || namesAKind();
  }

  private boolean namesAKind() {
    return asked.has(CIRCUITS)
        || asked.has(MEMBERS)
        || asked.has(NODES)
        || asked.has(PAIRS)
        || hasGroups();
  }

  /** Returns what these failures depend on, with what the question does anyway. */
  public Set<Topic> and(Set<Topic> topics) {
    Set<Topic> all = Sets.newEnumSet(topics, Topic.class);
    if (!asked.has(INTACT)) {
      all.add(Topic.PROTECTION);
    }
    if (!isGiven() || asked.has(GROUPS_ATTR)) {
      all.add(Topic.GROUPS);
    }
    return all;
  }

  /** Whether anything fails where nothing does unless an option says so. */
  boolean isAskedFor() {
    return isGiven() || asked.has(SAMPLE);
  }

  /** Returns a study with the moment after each failure, if that is asked for. */
  Study timed(Study study) {
    return asked.has(FAST_REROUTE) ? study.withFastReroute() : study;
  }

  /**
   * Returns the failures that are chosen; if none is, each circuit, a member of each bundle, and
   * each of the input's groups.
   */
  List<Scenario> toList(Input input, Options options) throws InputException {
    return listed(kinds(input, options.seed(), false), input, options.deadline().withGrace());
  }

  /**
   * The same, and each circuit of a pair on its own: two may cut off the traffic that overloads a
   * link under one.
   */
  public List<Scenario> toSurvive(Input input, Options options) throws InputException {
    return listed(kinds(input, options.seed(), true), input, options.deadline().withGrace());
  }

  private List<List<Scenario>> kinds(Input input, long seed, boolean withSingles)
      throws InputException {
    if (asked.has(INTACT)) {
      return List.of();
    }
    List<Scenario> singles = Scenarios.circuits(input.network());
    List<Scenario> doubles = asked.has(PAIRS) ? drawn(Scenarios.pairs(singles), seed) : List.of();
    Set<Scenario> chosen =
        new HashSet<>(asked.has(CIRCUITS) || !namesAKind() ? drawn(singles, seed) : List.of());
    if (asked.has(PAIRS) && withSingles) {
      chosen.addAll(!asked.has(SAMPLE) ? singles : partsOf(doubles, singles));
    }
    List<List<Scenario>> kinds =
        List.of(
            singles.stream().filter(chosen::contains).toList(),
            asked.has(MEMBERS) || !namesAKind()
                ? drawn(Scenarios.members(input.network()), seed)
                : List.of(),
            asked.has(NODES) ? drawn(Scenarios.nodes(input.network()), seed) : List.of(),
            doubles,
            drawn(groupsInColumns(input), seed),
            !asked.has(GROUPS) ? List.of() : drawn(input.riskGroupsIn(asked.get(GROUPS)), seed));
    checkArgument(
        !kinds.stream().allMatch(List::isEmpty), "there are no scenarios of the chosen kind");
    return kinds;
  }

  private List<Scenario> groupsInColumns(Input input) throws InputException {
    if (asked.has(GROUPS_ATTR)) {
      return input.riskGroupsIn(asked.get(GROUPS_ATTR));
    }
    return namesAKind() ? List.of() : input.riskGroups();
  }

  private List<Scenario> drawn(List<Scenario> kind, long seed) {
    return !asked.has(SAMPLE) ? kind : Scenarios.sample(kind, asked.get(SAMPLE), seed);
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
