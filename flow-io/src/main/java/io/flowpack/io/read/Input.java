package io.flowpack.io.read;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.CANDIDATES;
import static io.flowpack.io.internal.options.ReadingOptions.DISTANCE_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.EDIT;
import static io.flowpack.io.internal.options.ReadingOptions.EDITS;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS;
import static io.flowpack.io.internal.options.ReadingOptions.GROUPS_ATTR;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;
import static io.flowpack.io.internal.options.ReadingOptions.POSITIONS;
import static io.flowpack.io.internal.options.ReadingOptions.PROTECT;
import static io.flowpack.io.internal.options.ReadingOptions.SKIP_UNREACHABLE;
import static io.flowpack.io.internal.options.ReadingOptions.TARGET_UTILIZATION;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import com.google.common.collect.Sets;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.Caveats;
import io.flowpack.io.InputException;
import io.flowpack.io.InputOptions;
import io.flowpack.io.RoutingArea;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.assembly.Account;
import io.flowpack.io.internal.assembly.ComponentAssembly;
import io.flowpack.io.internal.assembly.Deduced;
import io.flowpack.io.internal.assembly.Edited;
import io.flowpack.io.internal.assembly.PathOptions;
import io.flowpack.io.internal.assembly.Positions;
import io.flowpack.io.internal.assembly.Reachable;
import io.flowpack.io.internal.assembly.Reading;
import io.flowpack.io.internal.assembly.RiskGroups;
import io.flowpack.io.internal.assembly.Topics;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Remark;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.edits.EditRow;
import io.flowpack.io.internal.edits.EditTable;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.Setting;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Component;
import io.flowpack.model.Counters;
import io.flowpack.model.Demand;
import io.flowpack.model.FailureKind;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.planning.Catalog;
import io.flowpack.planning.Deduction;
import io.flowpack.planning.Rerouting;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A network and its demands as read from files, with an account of how they were understood.
 *
 * <pre>{@code
 * Input input = Input.read(Path.of("links.csv"), Path.of("demands.csv"), InputOptions.defaults());
 * Solution solution = Flowpack.solve(input.problem());
 * }</pre>
 *
 * <p>The formats are GraphML, GML, GEXF, DOT, GMNS, pyNTM, node-link JSON, DIMACS, SNDlib, TNTP,
 * REPETITA, CSV, .xlsx and routers' link-state databases, each also in gzip. Input that has two
 * readings is refused wherever the answer depends on which is meant. {@link #caveats} says what was
 * left out or assumed.
 */
public final class Input {
  private final Reading reading;

  /** The network before the edits, with any positions. */
  private final Network asRead;

  private final ImmutableList<Edit> edits;
  private final Account account;
  private final Edited edited;
  private final Network network;
  private final Settings options;

  /** The table of risk groups, if one was read ahead. */
  private final Map<Path, Table> groupTables;

  /**
   * The links as read, and then those that edits have added.
   *
   * @param network all those links, as they were at first, between the nodes as read
   * @param indices the index of each in {@link Input#network}, or −1 if it was removed
   * @param takenOutBy for each that is removed, or down in some period, the index of the edit that
   *     did it
   * @param cells what the column link of a further edit must hold to mean a link and at most its
   *     reverse. A link that needs no such cell is left out, and one that no cell tells from the
   *     others has an empty text.
   */
  public record LinkHistory(
      Network network,
      ImmutableIntArray indices,
      ImmutableMap<Integer, Integer> takenOutBy,
      ImmutableMap<Integer, String> cells) {}

  private Input(
      Reading reading,
      Network asRead,
      List<Edit> edits,
      Account account,
      Map<Path, Table> groupTables)
      throws InputException {
    this.groupTables = groupTables;
    this.reading = reading;
    this.asRead = asRead;
    this.edits = ImmutableList.copyOf(edits);
    this.account = account;
    edited = new Edited(reading, asRead, edits);
    network = edited.network;
    options = reading.options.without(EDITS).withAll(EDIT, Lists.transform(edits, EditRow::of));
  }

  /** Reads a network, with the demands that it holds or that the options give, if any. */
  public static Input read(Path network, InputOptions options) throws InputException {
    return read(network, List.of(), options);
  }

  /** Reads a network and a file of demands, which replace any that the network file holds. */
  public static Input read(Path network, Path demands, InputOptions options) throws InputException {
    return read(network, List.of(demands), options);
  }

  /** Reads a network and any number of demand files. Of several, each is a period. */
  public static Input read(Path network, List<Path> demands, InputOptions options)
      throws InputException {
    Input input = inspect(network, demands, options);
    input.refuseDoubts(Set.of(Topic.CAPACITY));
    return input;
  }

  /**
   * Reads only to look. Doubts are among the {@link #warnings} until a question is asked, and links
   * of unknown capacity count as unlimited.
   */
  public static Input inspect(Path network, List<Path> demands, InputOptions options)
      throws InputException {
    Settings settings = ReadingOptions.of(options);
    List<Remark> remarks = new ArrayList<>();
    try {
      return withSideFiles(new Reading(network, demands, settings, remarks));
    } catch (InputException fault) {
      // A doubt may be its cause, as where a dump that is cut off lacks a demand's node.
      List<InputException> all = Lists.newArrayList(fault);
      all.addAll(Account.of(remarks).refusals(settings, Set.of(Topic.CAPACITY)));
      throw all.size() == 1 ? fault : InputException.ofAll(all);
    }
  }

  /**
   * Adds the positions and the edits that the options give. Rows and tables of edits keep their
   * order.
   */
  private static Input withSideFiles(Reading reading) throws InputException {
    Settings options = reading.options;
    Account account = reading.account();
    Network placed = reading.network;
    if (options.has(POSITIONS)) {
      Document document = Document.open(options.get(POSITIONS), options, new ArrayList<>());
      Positions positions = Positions.read(placed, document, options);
      placed = positions.network();
      account = account.with(document.place, positions.uses());
    }
    List<Edit> edits = new ArrayList<>();
    for (Setting setting : options.inOrder()) {
      if (setting.option().equals(EDIT)) {
        edits.add(EditRow.parse(setting.text()));
      } else if (setting.option().equals(EDITS)) {
        Document document = Document.open((Path) setting.value(), options, new ArrayList<>());
        Uses uses = new Uses();
        edits.addAll(EditTable.read(document, options, uses));
        account = account.with(document.place, uses);
      }
    }
    return new Input(reading, placed, edits, account, Map.of());
  }

  /**
   * Returns this input with a table for {@link #riskGroupsIn(Path)} read, so that its warnings and
   * uses include it.
   */
  public Input withRiskGroups(Path file) throws InputException {
    Table table = RiskGroups.table(Document.open(file, options, new ArrayList<>()), options);
    Uses uses = RiskGroups.inTable(table, edited.withEveryLink, options).uses;
    return new Input(
        reading, asRead, edits, account.with(table.place(), uses), Map.of(file, table));
  }

  /**
   * Returns this input after more edits, without reading it again. Each is a row of action, source,
   * target and value, such as "remove,Oslo,Bergen" or "add,Oslo,Bodø,10G,weight=5".
   *
   * @throws InputException if one is malformed, or names nothing
   */
  public Input withEdits(List<String> rows) throws InputException {
    List<Edit> all = new ArrayList<>(edits);
    for (String row : rows) {
      all.add(EditRow.parse(row));
    }
    return new Input(reading, asRead, all, account, groupTables);
  }

  /** The same for a table of such rows. */
  public Input withEdits(Path table) throws InputException {
    Document document = Document.open(table, options, new ArrayList<>());
    Uses uses = new Uses();
    List<Edit> all = new ArrayList<>(edits);
    all.addAll(EditTable.read(document, options, uses));
    return new Input(reading, asRead, all, account.with(document.place, uses), groupTables);
  }

  /**
   * Returns this input with one of its periods chosen, without reading it again.
   *
   * @throws InputException if it has no such period
   */
  public Input inPeriod(String name) throws InputException {
    return inPeriod(name, /* keepingLinks= */ false);
  }

  /**
   * The same, but what the edits so far remove in that period stays in the network, and is
   * {@linkplain Period#linksDown down}. So all periods number their links alike, which a map needs.
   * No options read the input so, and a result for it cannot be stored.
   */
  public Input inPeriodKeepingLinks(String name) throws InputException {
    return inPeriod(name, /* keepingLinks= */ true);
  }

  private Input inPeriod(String name, boolean keepingLinks) throws InputException {
    return new Input(
        reading.withOptions(Settings.NONE.with(PERIOD, name)),
        asRead,
        Lists.transform(edits, edit -> edit.keepingLinks(keepingLinks)),
        account,
        groupTables);
  }

  /** Returns every link that there has been, and what the edits did to it. */
  public LinkHistory linkHistory() {
    return new LinkHistory(
        edited.withEveryLink,
        ImmutableIntArray.copyOf(
            IntStream.range(0, edited.withEveryLink.links().size()).map(edited.finalIndex)),
        edited.takenOutBy,
        edited.linkCells());
  }

  /** Returns this input as it was before any edit, without reading it again. */
  public Input withoutEdits() throws InputException {
    return edits.isEmpty() ? this : new Input(reading, asRead, List.of(), account, groupTables);
  }

  /**
   * Returns this input with other options for the {@link #components}: their chances, and which
   * risk groups there are.
   */
  public Input withChances(InputOptions chances) throws InputException {
    Settings given = ReadingOptions.of(chances);
    checkArgument(
        given.inOrder().stream()
            .map(Setting::option)
            .allMatch(ReadingOptions.OF_COMPONENTS::contains),
        "only chances and risk groups can change once the files are read");
    return new Input(reading.withOptions(given), asRead, edits, account, groupTables);
  }

  /** Returns what each edit did, in words for people. */
  public ImmutableList<String> edits() {
    return edited.descriptions;
  }

  /** Returns the network. */
  public Network network() {
    return network;
  }

  /**
   * Returns the demands in input order, scaled, less those of zero or from a node to itself. For a
   * series, period follows period.
   */
  public ImmutableList<Demand> demands() {
    return edited.all.demands();
  }

  /**
   * Returns the periods in order of first appearance; just one if the demands are no series, or the
   * options choose or combine.
   */
  public ImmutableList<Period> periods() {
    return edited.periods;
  }

  /**
   * Returns, for each file, what each of its columns, attributes and sheets was used for; an empty
   * text if it was left out. Rows that were left out are listed likewise.
   */
  public ImmutableMap<String, ImmutableMap<String, String>> uses() {
    return ImmutableMap.copyOf(
        Maps.filterValues(
            Maps.transformValues(account.usesByFile(), uses -> ImmutableMap.copyOf(uses.byPart())),
            parts -> !parts.isEmpty()));
  }

  /** Returns the options that read it again as it is, with all its edits. */
  public InputOptions options() {
    return ReadingOptions.forLibrary(options);
  }

  /** Returns the objective that a DIMACS file states; for any other file, concurrent flow. */
  public Objective objective() {
    return reading.draft.objective.orElse(Objective.CONCURRENT);
  }

  /** Returns the name of the network file's format. */
  public String format() {
    return reading.draft.format;
  }

  /** Returns the level or area that was read, if the network is a router's database. */
  public Optional<RoutingArea> routingArea() {
    return reading.draft.area;
  }

  /**
   * Returns how the demands of each chosen period were deduced, before any scaling or edit; none if
   * they were given.
   */
  public ImmutableList<Deduction> deductions() {
    return reading.deduced.map(Deduced::all).orElse(ImmutableList.of());
  }

  /**
   * Returns the counters and totals as limits on traffic, if the demands were deduced. Each is its
   * highest in the chosen periods, scaled as the demands are, and for the network before the edits.
   * One that the others show to be too low is no limit, and is left out.
   */
  public Optional<Counters> counters() {
    return reading.deduced.map(Deduced::limits);
  }

  /** Returns how many of the file's links are understood by each link model. */
  public ImmutableMap<LinkModel, Integer> linkModels() {
    return reading.linkModels();
  }

  /** Returns where capacities, costs and demands came from, in words for people. */
  public ImmutableMap<String, String> sources() {
    return reading.sources();
  }

  /** Returns all that is assumed, unknown or in doubt for any question, with file and line. */
  public ImmutableList<String> warnings() {
    return wholeAccount().warnings(options);
  }

  /**
   * Returns what to say beside the answer to a question.
   *
   * @param decisive what the answer depends on
   * @param incidental what only a remark beside the answer, or a choice among equals, depends on
   */
  public Caveats caveats(Set<Topic> decisive, Set<Topic> incidental) {
    return wholeAccount().caveats(options, Sets.union(decisive, reading.topics()), incidental);
  }

  /**
   * Throws for all doubts at once, if an answer that depends on these topics is in doubt. Making a
   * problem or a study does this for what it knows to matter.
   */
  public void refuseDoubts(Set<Topic> decisive) throws InputException {
    wholeAccount().refuseDoubts(options, Sets.union(decisive, reading.topics()));
  }

  private Account wholeAccount() {
    return account.with(reading.remarksOnPeriods()).with(edited.remarks);
  }

  /** Returns the names of the periods in which some demand has no sample, and so counts as none. */
  public ImmutableList<String> incompletePeriods() {
    return ImmutableList.copyOf(reading.incompletePeriods());
  }

  /** Returns the fractional problem for {@link #objective}. */
  public Problem problem() throws InputException {
    return problem(objective(), FlowKind.FRACTIONAL);
  }

  /**
   * Returns a problem. The options' target utilization, limits on paths, protection and skipping of
   * unreachable demands apply here.
   *
   * @throws InputException if there are no demands, or they are a series
   * @throws IllegalArgumentException if the objective and the kind of flow do not suit the input
   */
  public Problem problem(Objective objective, FlowKind flow) throws InputException {
    refuseDoubts(Topics.ofProblem(objective, options));
    reading.checkOnePeriod();
    if (demands().isEmpty() && !network.forcesFlow()) {
      throw noDemands();
    }
    checkArgument(
        !reading.hasAddedLinks() || objective.capsDemands() || objective.paysLinkCosts(),
        "supplies at several nodes can be solved for max-flow or min-cost only; for %s, give a"
            + " demand file",
        objective);
    double target = options.get(TARGET_UTILIZATION);
    checkArgument(
        target == 1 || objective.buysCapacity(),
        "a target utilization applies only to the objective upgrade");
    Problem limited =
        PathOptions.limited(
            edited
                .all
                .dividedBy(target)
                .on(pricedFor(objective, withGroups(withLatencies())), objective, flow),
            options,
            reading.latencyUnit(),
            allowedPaths());
    Problem problem = options.has(SKIP_UNREACHABLE) ? Reachable.of(limited) : limited;
    if (options.has(PROTECT)) {
      checkBackupsApply(List.of(Period.of(problem)));
      problem = problem.withBackups(ReadingOptions.protection(options).get());
    }
    if (objective.buysCapacity() && !options.has(EARLIER_RULES)) {
      checkPricedByUnit();
    }
    return options.find(MAX_PATHS).map(problem::withMaxPaths).orElse(problem);
  }

  /**
   * The objective upgrade buys each capacity on its own. A shared segment's links are only ways
   * between its ports, so the ports alone are paid for.
   */
  private static Network pricedFor(Objective objective, Network network) {
    return !objective.buysCapacity()
            || network.resources().stream().noneMatch(each -> each.kind().isPort())
        ? network
        : network.withCapacities(
            IntStream.range(0, network.capacities().size())
                .mapToObj(
                    e -> {
                      Link link = network.capacities().get(e);
                      return network.traits(e).segment().isEmpty()
                              || link.capacity() == 0
                              || Double.isInfinite(link.upgradeCost())
                          ? link
                          : link.withUpgradeCost(0);
                    })
                .toList());
  }

  /** The objective upgrade knows only a price for each unit. */
  private void checkPricedByUnit() {
    for (int e = 0; e < network.links().size(); e++) {
      if (network.traits(e).setupCost() > 0 && network.links().get(e).capacity() == 0) {
        throw new IllegalArgumentException(
            Labels.link(network, e)
                + " has a setup cost, which the objective upgrade cannot pay; flowpack plan"
                + " --intact does, and --ignore-column setup_cost leaves them out");
      }
    }
  }

  /**
   * Returns a study of all the periods, in which nothing fails. The options' skipping of
   * unreachable demands applies here, and their target utilization does not.
   *
   * @throws InputException if there are no demands, or a doubt concerns either kind of routing
   */
  public Study study() throws InputException {
    return study(Rerouting.ECMP);
  }

  /** The same for one kind of routing. Doubts about the IGP weights stop only ECMP. */
  public Study study(Rerouting rerouting) throws InputException {
    refuseDoubts(Topics.ofRouting(rerouting));
    return study(own -> own, options.has(CANDIDATES) ? Objective.UPGRADE : Objective.CONGESTION);
  }

  /**
   * The same for a plan. A link of no capacity is a path only if the catalog sells it, and not
   * under ECMP.
   */
  public Study study(Catalog catalog, Rerouting rerouting) throws InputException {
    refuseDoubts(Topics.ofPlan(catalog, rerouting, options));
    return study(
        catalog::priced, rerouting == Rerouting.ECMP ? Objective.CONGESTION : Objective.UPGRADE);
  }

  private Study study(UnaryOperator<Network> pricing, Objective openLinks) throws InputException {
    if (demands().isEmpty()) {
      throw noDemands();
    }
    checkArgument(
        !reading.hasAddedLinks() && !network.forcesFlow(),
        "supplies at several nodes can be solved for max-flow or min-cost only; give a demand"
            + " file");
    checkArgument(!options.has(MAX_PATHS), "--max-paths applies only to solve");
    Network timed = withGroups(withLatencies());
    Network priced = pricing.apply(timed);
    Map<List<Integer>, List<ImmutableIntArray>> allowed = allowedPaths();
    Study study =
        Study.of(
            priced,
            periods().stream()
                .map(
                    period ->
                        period.demands().isEmpty()
                            ? period
                            : Period.of(
                                    PathOptions.limited(
                                        period.on(priced, openLinks, FlowKind.FRACTIONAL),
                                        options,
                                        reading.latencyUnit(),
                                        allowed))
                                .named(period.name())
                                .withLinksDown(period.linksDown()))
                .toList());
    Study kept =
        (options.has(SKIP_UNREACHABLE) ? Reachable.of(study, openLinks) : study).withNetwork(timed);
    if (!options.has(PROTECT)) {
      return kept;
    }
    checkBackupsApply(kept.periods());
    return kept.withBackups(ReadingOptions.protection(options).get());
  }

  private void checkBackupsApply(List<Period> periods) {
    checkArgument(
        !reading.hasAddedLinks(),
        "--protect does not go with supplies at several nodes; give a demand file");
    checkArgument(
        periods.stream()
            .allMatch(
                period ->
                    IntStream.range(0, period.demands().size())
                        .noneMatch(k -> period.traits(k).limitsPaths())),
        "--protect does not go with limits on paths: --max-hops, --max-latency, --max-stretch,"
            + " --allowed-paths, or those in the files, which --ignore-limits leaves out");
  }

  /** Puts the groups that backup paths keep apart among the links' traits. */
  private Network withGroups(Network plain) throws InputException {
    if (!options.has(PROTECT, FailureKind.GROUPS)) {
      return plain;
    }
    List<Scenario> groups = new ArrayList<>(edited.riskGroups(reading.groupsIn(groupColumns())));
    if (options.has(GROUPS)) {
      groups.addAll(riskGroupsIn(options.get(GROUPS)));
    }
    checkArgument(
        !groups.isEmpty(),
        "--protect groups has nothing to keep apart, as no link is in a group; a column srlg,"
            + " --groups FILE or --groups-attr NAME gives them");
    SetMultimap<Integer, String> names = LinkedHashMultimap.create();
    groups.forEach(group -> group.failedLinks().forEach(e -> names.put(e, group.name())));
    return plain.withTraits(
        IntStream.range(0, plain.links().size())
            .mapToObj(e -> plain.traits(e).withRiskGroups(names.get(e)))
            .toList());
  }

  /** The link columns of groups that the options choose: the input's own, unless they name any. */
  private List<String> groupColumns() {
    return options
        .find(GROUPS_ATTR)
        .map(List::of)
        .orElse(options.has(GROUPS) ? List.of() : riskGroupColumns());
  }

  private InputException noDemands() {
    return reading.demandPlace.error(
        0,
        reading.all.demands().isEmpty()
            ? "there are no demands; give a demand file, or --all-pairs"
            : "the edits leave no demand");
  }

  private Network withLatencies() throws InputException {
    return options.has(DISTANCE_LATENCY)
        ? PathOptions.withDistanceLatency(network, reading.draft.place)
        : network;
  }

  private Map<List<Integer>, List<ImmutableIntArray>> allowedPaths() throws InputException {
    if (reading.allowedPaths.isEmpty()) {
      return Map.of();
    }
    Table table = reading.allowedPaths.get().remarkingTo(new ArrayList<>());
    return edited.allowedPaths(
        PathOptions.allowedPaths(edited.withEveryLink, table, options), table.place());
  }

  /**
   * Returns the link columns whose headings say that they name shared-risk groups, such as srlg.
   */
  public ImmutableList<String> riskGroupColumns() {
    return ImmutableList.copyOf(reading.groupColumns());
  }

  /** Returns the shared-risk groups in those columns, unless another column may hold groups. */
  public ImmutableList<Scenario> riskGroups() throws InputException {
    refuseDoubts(Set.of(Topic.GROUPS));
    return edited.riskGroups(reading.groupsIn(riskGroupColumns()));
  }

  /**
   * Returns the shared-risk groups in a link attribute, which may name several, split by ; | or ,.
   */
  public ImmutableList<Scenario> riskGroupsIn(String attribute) throws InputException {
    return edited.riskGroups(reading.groupsIn(List.of(attribute)));
  }

  /** Returns the shared-risk groups in a table of group, and source and target or circuit. */
  public ImmutableList<Scenario> riskGroupsIn(Path file) throws InputException {
    Input whole = including(file);
    whole.refuseDoubts(Set.of());
    return edited.riskGroups(whole.groupTable(file).linksByGroup());
  }

  private Input including(Path groups) throws InputException {
    return groupTables.containsKey(groups) ? this : withRiskGroups(groups);
  }

  private RiskGroups groupTable(Path file) throws InputException {
    Table table = requireNonNull(groupTables.get(file));
    return RiskGroups.inTable(table.remarkingTo(new ArrayList<>()), edited.withEveryLink, options);
  }

  /**
   * Returns what fails by chance: every circuit, the nodes that have a chance, and the options'
   * groups. The input's own groups fail if the options give groups a chance. Each chance is from
   * the files, or else from the option "unavailability" or its like.
   *
   * @param warnings hears what was assumed of the chances
   * @throws InputException if a circuit or a group has none, or one cannot be read
   */
  public ImmutableList<Component> components(Consumer<String> warnings) throws InputException {
    Input whole = options.has(GROUPS) ? including(options.get(GROUPS)) : this;
    whole.refuseDoubts(Topics.ofChances(options));
    whole.account.warningsOn(options, Topic.CHANCES).forEach(warnings);
    return new ComponentAssembly(reading, edited, options)
        .all(
            Topics.ofChances(options).contains(Topic.GROUPS)
                ? reading.groupsIn(groupColumns())
                : Map.of(),
            options.has(GROUPS)
                ? Optional.of(whole.groupTable(options.get(GROUPS)))
                : Optional.empty());
  }
}
