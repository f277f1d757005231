package io.flowpack.io.read;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.assembly.Reading;
import io.flowpack.io.internal.assembly.SideTables;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.planning.Connectivity;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Scenarios;
import io.flowpack.planning.UpgradePlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A network and its demands as read from files, with an account of how they were understood.
 *
 * <pre>{@code
 * Input input = Input.read(Path.of("links.csv"), Path.of("demands.csv"), InputOptions.defaults());
 * Solution solution = Flowpack.solve(input.problem());
 * }</pre>
 *
 * <p>The formats are GraphML, GML, node-link JSON, DIMACS, SNDlib, TNTP, REPETITA, CSV and .xlsx,
 * each also in gzip. Look at {@link #warnings}: nothing is guessed without one.
 */
public final class Input {
  private final Reading reading;
  private final Network network;
  private final ImmutableList<String> warnings;

  private Input(Reading reading, Network network, List<String> warnings) {
    this.reading = reading;
    this.network = network;
    this.warnings = ImmutableList.copyOf(warnings);
  }

  private static Input of(Reading reading) {
    return new Input(reading, reading.network, reading.draft.place.warnings());
  }

  /** Reads a network, with the demands that it holds or that the options give, if any. */
  public static Input read(Path network, InputOptions options) throws InputException {
    return of(new Reading(network, Optional.empty(), options, false));
  }

  /** Reads a network and a file of demands, which replace any that the network file holds. */
  public static Input read(Path network, Path demands, InputOptions options) throws InputException {
    return of(new Reading(network, Optional.of(demands), options, false));
  }

  /** Reads only to look: links of unknown capacity are a warning, and count as unlimited. */
  public static Input inspect(Path network, Optional<Path> demands, InputOptions options)
      throws InputException {
    return of(new Reading(network, demands, options, true));
  }

  /** Returns this input with node positions from a table of node, x and y, or a TNTP node file. */
  public Input withPositions(Path file) throws InputException {
    List<String> more = new ArrayList<>(warnings);
    return new Input(
        reading,
        SideTables.withPositions(network, Document.open(file, options(), more), options()),
        more);
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /** Returns the demands in input order, scaled, less those of zero or from a node to itself. */
  public ImmutableList<Demand> demands() {
    return reading.demands;
  }

  /** Returns the options that it was read with. */
  public InputOptions options() {
    return reading.options;
  }

  /** Returns the objective that a DIMACS file states; for any other file, concurrent flow. */
  public Objective objective() {
    return reading.draft.objective.orElse(Objective.CONCURRENT);
  }

  /** Returns the name of the network file's format. */
  public String format() {
    return reading.draft.format;
  }

  /** Returns how many of the file's links are understood by each link model. */
  public ImmutableMap<LinkModel, Integer> linkModels() {
    return ImmutableMap.copyOf(reading.assembly.models);
  }

  /** Returns where capacities, costs and demands came from, in words for people. */
  public ImmutableMap<String, String> sources() {
    return reading.sources();
  }

  /** Returns what was assumed or is not enforced, each with its file and line. */
  public ImmutableList<String> warnings() {
    return warnings;
  }

  /** Returns the fractional problem for {@link #objective}. */
  public Problem problem() throws InputException {
    return problem(objective(), FlowKind.FRACTIONAL);
  }

  /**
   * Returns a problem. The options' target utilization and skipping of unreachable demands apply
   * here.
   *
   * @throws InputException if there are no demands
   * @throws IllegalArgumentException if the objective and the kind of flow do not suit the input
   */
  public Problem problem(Objective objective, FlowKind flow) throws InputException {
    if (demands().isEmpty()) {
      throw reading.listed.place.error(
          0, "there are no demands; give a demand file, or --all-pairs");
    }
    checkArgument(
        !reading.hasAddedLinks()
            || objective == Objective.MAX_FLOW
            || objective == Objective.MIN_COST,
        "supplies at several nodes can be solved for max-flow or min-cost only; for %s, give a"
            + " demand file",
        objective);
    double target = options().targetUtilization();
    checkArgument(
        target == 1 || objective == Objective.UPGRADE,
        "a target utilization applies only to the objective upgrade");
    Problem problem =
        Problem.of(
            network,
            target == 1 ? demands() : UpgradePlan.problem(network, demands(), target).demands(),
            objective,
            flow);
    return options().skipUnreachable() ? withoutUnreachable(problem) : problem;
  }

  private static Problem withoutUnreachable(Problem problem) {
    ImmutableIntArray unreachable = Connectivity.unreachableDemands(problem);
    if (unreachable.length() == problem.demands().size()) {
      throw new UnroutableDemandException(problem, unreachable);
    }
    Set<Integer> skipped = new HashSet<>(unreachable.asList());
    return problem.withDemands(
        IntStream.range(0, problem.demands().size())
            .filter(k -> !skipped.contains(k))
            .mapToObj(problem.demands()::get)
            .toList());
  }

  /**
   * Returns the shared-risk groups in a link attribute, which may name several, split by ; | or ,.
   */
  public ImmutableList<Scenario> riskGroupsIn(String attribute) throws InputException {
    Optional<String> name =
        Optional.of(
            LinkAttributes.named(attribute, reading.draft.attributeNames, reading.draft.place, 0));
    Splitter separators = Splitter.on(CharMatcher.anyOf(";|,")).trimResults().omitEmptyStrings();
    ListMultimap<String, Integer> groups = LinkedListMultimap.create();
    for (int e = 0; e < reading.assembly.origins.size(); e++) {
      for (String group : separators.split(reading.assembly.origins.get(e).text(name))) {
        groups.put(group, e);
      }
    }
    return Scenarios.groups(network, groups.asMap());
  }

  /** Returns the shared-risk groups in a table of group, source and target. */
  public ImmutableList<Scenario> riskGroupsIn(Path file) throws InputException {
    return Scenarios.groups(
        network, SideTables.riskGroups(network, Document.open(file, options(), new ArrayList<>())));
  }
}
