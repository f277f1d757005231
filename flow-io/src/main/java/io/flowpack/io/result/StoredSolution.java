package io.flowpack.io.result;

import static com.google.common.collect.ImmutableList.toImmutableList;
import static io.flowpack.io.internal.options.ReadingOptions.CANDIDATES;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.FIRST_RULES;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.certificate.Verdict;
import io.flowpack.certificate.Verifier;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.decode.InputFile;
import io.flowpack.io.internal.decode.Json;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.stored.Fields;
import io.flowpack.io.internal.stored.FormatVersion;
import io.flowpack.io.internal.stored.InputFields;
import io.flowpack.io.internal.stored.ResourceFields;
import io.flowpack.io.internal.stored.Unchecked;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Demand;
import io.flowpack.model.FairLevel;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Problem;
import io.flowpack.model.Routing;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A solution file as read, before it is matched with its problem. None of its figures is trusted.
 *
 * <pre>{@code
 * StoredSolution stored = StoredSolution.read(file);
 * Input input = Input.read(network, demands, stored.inputOptions());
 * Verdict verdict = stored.verify(input.problem(stored.objective(), stored.flow()));
 * }</pre>
 */
public final class StoredSolution {

  /** A link or a demand: its ends, its capacity or amount, and the flow on it. */
  private record Item(String source, String target, double size, double flow) {}

  private final Place place;
  private final List<Item> links = new ArrayList<>();
  private final List<Item> demands = new ArrayList<>();
  private final ImmutableDoubleArray.Builder lengths = ImmutableDoubleArray.builder();
  private final List<List<PathFlow>> paths = new ArrayList<>();
  private final ListMultimap<Integer, ImmutableIntArray> backups = ArrayListMultimap.create();

  /**
   * By demand, the ids of the nodes at which each path says that it starts and ends; empty where it
   * does not say.
   */
  private final Map<Integer, List<List<String>>> pathEnds = new HashMap<>();

  /** By demand, for those that state one. */
  private final Map<Integer, String> classes = new HashMap<>();

  private final Map<String, String> names = new HashMap<>();

  /** The names of the fields of its "links" and its "demands". */
  private final SetMultimap<String, String> itemFields = LinkedHashMultimap.create();

  private final Fields header;
  private final Objective objective;
  private final FlowKind flow;
  private final InputOptions inputOptions;

  private StoredSolution(Place place, JsonParser json) throws IOException {
    this.place = place;
    header = new Fields(place, readRoot(json));
    FormatVersion.SOLUTION.check(place, 1, header.object().textAt("format"));
    objective = header.choice("objective", Objective.values());
    flow = header.choice("flow", FlowKind.values());
    boolean first = header.has("stopped_early") && !header.has("path_limits");
    inputOptions =
        first
            ? InputFields.read(header).with(FIRST_RULES.name, true).with(EARLIER_RULES.name, true)
            : InputFields.read(header).with(CANDIDATES.name, objective.buysCapacity());
  }

  /** Reads a solution file, which may be in gzip. A newer format version is refused by name. */
  public static StoredSolution read(Path file) throws InputException {
    try (InputStream in = InputFile.open(file);
        JsonParser json = Json.parser(in)) {
      return new StoredSolution(new Place(file.toString(), new ArrayList<>()), json);
    } catch (IOException problem) {
      throw Json.explain(file.toString(), problem);
    }
  }

  /** Takes links and demands one at a time, as there may be millions; returns the other fields. */
  private Tree readRoot(JsonParser json) throws IOException {
    if (json.nextToken() != JsonToken.START_OBJECT) {
      throw place.error(1, "is not a solution file");
    }
    Tree root = Json.emptyObject();
    for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
      if (json.nextToken() == JsonToken.START_ARRAY
          && (name.equals("links") || name.equals("demands"))) {
        while (json.nextToken() != JsonToken.END_ARRAY) {
          readItem(name, new Fields(place, Json.tree(json, "")));
        }
      } else {
        Tree field = Json.tree(json, name);
        if (name.equals("format")) {
          FormatVersion.SOLUTION.check(place, field.line, field.text());
        }
        root.children.add(field);
      }
    }
    Json.expectEnd(json);
    return root;
  }

  private void readItem(String list, Fields item) throws InputException {
    item.object().children.forEach(field -> itemFields.put(list, field.name));
    String source = names.computeIfAbsent(item.text("source"), name -> name);
    String target = names.computeIfAbsent(item.text("target"), name -> name);
    if (list.equals("links")) {
      links.add(
          new Item(
              source, target, item.number("capacity", POSITIVE_INFINITY), item.number("load")));
      lengths.add(item.number("length"));
      return;
    }
    demands.add(
        new Item(source, target, item.number("demand", POSITIVE_INFINITY), item.number("routed")));
    for (Fields path : item.objects("paths")) {
      if (path.has("backup")) {
        backups.put(paths.size(), path.indices("backup"));
      }
    }
    if (item.has("class")) {
      classes.put(paths.size(), names.computeIfAbsent(item.text("class"), name -> name));
    }
    if (item.objects("paths").stream().anyMatch(path -> path.has("source") || path.has("target"))) {
      pathEnds.put(
          paths.size(),
          item.list(
              "paths",
              path ->
                  List.of(
                      path.has("source") ? path.text("source") : "",
                      path.has("target") ? path.text("target") : "")));
    }
    paths.add(item.paths("paths"));
  }

  /** Returns the objective that the file claims to solve. */
  public Objective objective() {
    return objective;
  }

  /** Returns the kind of flow that it claims to have. */
  public FlowKind flow() {
    return flow;
  }

  /** Returns the options that its input was read with. */
  public InputOptions inputOptions() {
    return inputOptions;
  }

  /**
   * Returns the file's content as a solution of the problem, without checking its figures.
   *
   * @throws InputException if it is for other links or demands
   */
  public Solution toSolution(Problem problem) throws InputException {
    Optional<String> difference = differenceFrom(problem);
    if (difference.isPresent()) {
      throw place.error(0, difference.get());
    }
    Solution.Builder solution =
        Solution.builder(problem)
            .status(header.choice("status", Status.values()))
            .epsilon(header.number("epsilon"))
            .value(header.number("value"))
            .bound(header.number("bound"))
            .routing(
                Routing.of(
                    k -> pathsOf(k, problem), k -> Collections.unmodifiableList(backups.get(k))))
            .loads(
                ImmutableDoubleArray.builder()
                    .addAll(links.stream().mapToDouble(Item::flow))
                    .addAll(ResourceFields.figures(header, "load"))
                    .build())
            .lengths(
                ImmutableDoubleArray.builder()
                    .addAll(lengths.build())
                    .addAll(ResourceFields.figures(header, "length"))
                    .build())
            .levels(levels())
            .cycles(header.has("cycles") ? header.paths("cycles") : List.of())
            .potentials(
                header.has("potentials") ? header.numbers("potentials") : ImmutableDoubleArray.of())
            .overload(header.numberOr("overload", 1))
            .stoppedEarly(header.flag("stopped_early"));
    return (header.has("integral_bound")
            ? solution.integralBound(header.number("integral_bound"))
            : solution)
        .build();
  }

  /**
   * Gives each path the member that it names. One that names no node starts nowhere, which the
   * verifier finds.
   */
  private List<PathFlow> pathsOf(int demand, Problem problem) {
    List<List<String>> ends = pathEnds.get(demand);
    Network network = problem.network();
    return ends == null || problem.demands().get(demand).source() < network.nodes().size()
        ? paths.get(demand)
        : Streams.zip(
                paths.get(demand).stream(),
                ends.stream(),
                (path, named) ->
                    new PathFlow(
                        path.flow(),
                        path.links(),
                        network.indexOf(named.get(0)).orElse(PathFlow.NO_MEMBER)))
            .toList();
  }

  /** The paths must have been found valid. */
  private boolean namesOtherEnds(int k, Solution solution) {
    Network network = solution.problem().network();
    Demand demand = solution.problem().demands().get(k);
    return Streams.zip(
            solution.paths(k).stream(),
            requireNonNull(pathEnds.get(k)).stream(),
            (path, named) ->
                named.equals(
                    List.of(
                        network.nodes().get(path.start(demand)).id(),
                        network.nodes().get(path.end(demand, network)).id())))
        .anyMatch(same -> !same);
  }

  private List<FairLevel> levels() throws InputException {
    return !header.has("levels")
        ? List.of()
        : header.list(
            "levels",
            level ->
                new FairLevel(
                    level.number("bound"),
                    level.indices("demands"),
                    level.indices("links"),
                    level.numbers("lengths")));
  }

  /** Checks that the file is for this problem, and that it proves all that it states. */
  public Verdict verify(Problem problem) throws InputException {
    Optional<String> difference = differenceFrom(problem);
    if (difference.isPresent()) {
      return new Verdict(ImmutableList.of(difference.get()), Double.NaN, Double.NaN);
    }
    Solution solution = toSolution(problem);
    Verdict verdict = Verifier.verify(solution);
    ImmutableList.Builder<String> faults = ImmutableList.<String>builder().addAll(verdict.faults());
    IntStream.range(0, demands.size())
        .filter(k -> !Fields.isClose(demands.get(k).flow(), solution.routed(k)))
        .limit(5)
        .forEach(
            k ->
                faults.add(
                    "demand "
                        + k
                        + " states that "
                        + demands.get(k).flow()
                        + " is routed, but its paths carry "
                        + solution.routed(k)));
    pathEnds.keySet().stream()
        .filter(
            k -> verdict.holds() && solution.status().hasRouting() && namesOtherEnds(k, solution))
        .findFirst()
        .ifPresent(
            k ->
                faults.add("demand " + k + " has a path that does not start or end where it says"));
    double gap = header.number("gap", POSITIVE_INFINITY);
    if (verdict.holds() && !Fields.isClose(1 + gap, 1 + solution.gap())) {
      faults.add("the gap is stated as " + gap + " but is " + solution.gap());
    }
    return new Verdict(faults.build(), verdict.value(), verdict.bound());
  }

  /** Returns the fields that {@link #verify} does not prove for this problem, such as "seconds". */
  public ImmutableList<String> unchecked(Problem problem) throws InputException {
    Set<String> checked =
        Sets.newHashSet(
            "format",
            "objective",
            "flow",
            "status",
            "epsilon",
            "value",
            "bound",
            "gap",
            "integral_bound",
            "input",
            InputFields.RULES,
            "links.source",
            "links.target",
            "links.capacity",
            "demands.source",
            "demands.target",
            "demands.demand");
    checked.addAll(ResourceFields.CHECKED);
    checked.add("demands.class");
    Status status = header.choice("status", Status.values());
    if (status.hasRouting()) {
      checked.addAll(
          List.of(
              "resources.load",
              "overload",
              "cycles",
              "links.load",
              "demands.routed",
              "demands.paths"));
    }
    if (status != Status.UNKNOWN || !Double.isNaN(header.number("bound"))) {
      checked.add(
          objective.sharesFairly()
              ? "levels"
              : problem.network().forcesFlow() ? "potentials" : "links.length");
      if (checked.contains("links.length")) {
        checked.add("resources.length");
      }
    }
    return Stream.concat(
            Unchecked.in(header.object(), checked).stream(),
            itemFields.entries().stream()
                .map(field -> field.getKey() + "." + field.getValue())
                .filter(path -> !checked.contains(path)))
        .collect(toImmutableList());
  }

  private Optional<String> differenceFrom(Problem problem) throws InputException {
    if (problem.objective() != objective || problem.flow() != flow) {
      return Optional.of(
          "the solution is for "
              + flow
              + " "
              + objective
              + ", not "
              + problem.flow()
              + " "
              + problem.objective());
    }
    List<Node> nodes = problem.network().ends();
    List<Item> trueLinks =
        Lists.transform(
            problem.network().links(),
            link ->
                new Item(
                    nodes.get(link.source()).id(),
                    nodes.get(link.target()).id(),
                    link.capacity(),
                    0));
    List<Item> trueDemands =
        Lists.transform(
            problem.demands(),
            d -> new Item(nodes.get(d.source()).id(), nodes.get(d.target()).id(), d.amount(), 0));
    Optional<String> inResources = ResourceFields.difference(header, problem.network());
    return difference("link", links, trueLinks)
        .or(() -> difference("demand", demands, trueDemands))
        .or(() -> inResources)
        .or(
            () ->
                classes.keySet().stream()
                    .filter(k -> !problem.traits(k).trafficClass().equals(classes.get(k)))
                    .findFirst()
                    .map(k -> "its demand " + k + " has another class"))
        .map(what -> "the solution is for another input: " + what);
  }

  private static Optional<String> difference(String noun, List<Item> stored, List<Item> actual) {
    if (stored.size() != actual.size()) {
      return Optional.of(
          "it has " + Figures.count(stored.size(), noun) + ", and the input has " + actual.size());
    }
    for (int i = 0; i < stored.size(); i++) {
      Item mine = stored.get(i);
      Item theirs = actual.get(i);
      if (!mine.source().equals(theirs.source())
          || !mine.target().equals(theirs.target())
          || !Fields.isClose(mine.size(), theirs.size())) {
        return Optional.of(
            "its "
                + noun
                + " "
                + i
                + " is "
                + describe(mine)
                + ", and the input's is "
                + describe(theirs));
      }
    }
    return Optional.empty();
  }

  private static String describe(Item item) {
    return Figures.exact(item.size()) + " from " + item.source() + " to " + item.target();
  }
}
