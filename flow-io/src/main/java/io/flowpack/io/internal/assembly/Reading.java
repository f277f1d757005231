package io.flowpack.io.internal.assembly;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ReadingOptions.ALLOWED_PATHS;
import static io.flowpack.io.internal.options.ReadingOptions.ALL_PAIRS;
import static io.flowpack.io.internal.options.ReadingOptions.AREA;
import static io.flowpack.io.internal.options.ReadingOptions.COMBINE;
import static io.flowpack.io.internal.options.ReadingOptions.COUNTERS;
import static io.flowpack.io.internal.options.ReadingOptions.DEMANDS_SHEET;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.DISTANCE_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.IGNORE_LIMITS;
import static io.flowpack.io.internal.options.ReadingOptions.INTERFACES;
import static io.flowpack.io.internal.options.ReadingOptions.LINKS;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_LATENCY;
import static io.flowpack.io.internal.options.ReadingOptions.MAX_STRETCH;
import static io.flowpack.io.internal.options.ReadingOptions.MIRROR_DEMANDS;
import static io.flowpack.io.internal.options.ReadingOptions.PERIOD;
import static io.flowpack.io.internal.options.ReadingOptions.ROUTING_INSTANCE;
import static io.flowpack.io.internal.options.ReadingOptions.TOTALS;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import io.flowpack.io.InputException;
import io.flowpack.io.Topic;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.LineChecks;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.ReadAhead;
import io.flowpack.io.internal.decode.Remark;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.ChanceColumns;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.KnownNetwork;
import io.flowpack.io.internal.draft.LinkAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.draft.Uses;
import io.flowpack.io.internal.formats.Formats;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.LinkModel;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import io.flowpack.model.Period;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the files of one input, and puts their parts together. */
public final class Reading {
  public final Settings options;
  public final Draft draft;
  public final Network network;

  /** Those that the options choose, or make of all. */
  public final ImmutableList<Period> periods;

  /** All the demands of all periods. */
  public final Period all;

  /** The file to blame if there are no demands. */
  public final Place demandPlace;

  final ImmutableList<Period> periodsAsRead;

  /** The units, in bit/s, that the demand files state. */
  final Set<Double> demandUnits = new LinkedHashSet<>();

  /** Read once, as it may come from a pipe, and resolved after the edits. */
  public final Optional<Table> allowedPaths;

  /** Present if the demands come from counters or totals. */
  public final Optional<Deduced> deduced;

  private final Roles roles;
  private final List<DemandList> listings = new ArrayList<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private final Set<String> columnsInUse = new HashSet<>();

  private final LinkAssembly assembly;
  private final ClassNames classes;
  private final Map<String, Uses> uses = new LinkedHashMap<>();
  private final boolean oneCommodity;
  private final Supplier<Set<String>> looseNames = Suppliers.memoize(this::allLooseNames);
  private final Supplier<Boolean> limitsLatency = Suppliers.memoize(this::hasLatencyLimits);

  /** For each period that has missing samples, where the first is and how many there are. */
  private final Map<String, Gap> gaps = new HashMap<>();

  private String origin = "";
  private int listedDemands;

  private record Gap(Place place, int line, int samples) {}

  /** Adds to {@code remarks} what must be said of the files, also if it then fails. */
  public Reading(Path networkFile, List<Path> demandFiles, Settings options, List<Remark> remarks)
      throws InputException {
    checkArgument(
        demandFiles.isEmpty() || !options.has(ALL_PAIRS),
        "give either a demand file or --all-pairs, not both");
    this.options = options;
    roles = Roles.of(options);
    Optional<ReadAhead> ahead =
        demandFiles.size() == 1 ? ReadAhead.start(demandFiles.get(0), options) : Optional.empty();
    Document document = Document.open(networkFile, options, remarks);
    draft = Formats.readNetwork(document, options);
    checkArgument(
        draft.area.isPresent()
            || Stream.of(
                    options.find(INTERFACES), options.find(AREA), options.find(ROUTING_INSTANCE))
                .allMatch(Optional::isEmpty),
        "--interfaces, --area and --instance apply only if the network is a router's database");
    checkArgument(
        draft.area.isEmpty() || options.find(LINKS).orElse(LinkModel.DIRECTED) != LinkModel.SHARED,
        "a router's database states each direction of a link, so --links shared does not apply");
    boolean deduces = Deduced.isAskedFor(options);
    boolean ownDemands = demandFiles.isEmpty() && !options.has(ALL_PAIRS) && !deduces;
    oneCommodity = ownDemands && !draft.supplies.isEmpty();
    boolean circulation = ownDemands && draft.mayCirculate && hasNegativeCost();
    if (circulation) {
      takeAsMinCost();
    }
    classes = new ClassNames(options);
    assembly = new LinkAssembly(draft, options, classes, oneCommodity || circulation);
    ResourceAssembly resources = new ResourceAssembly(draft, document, classes, options);
    demandPlace =
        options
            .find(COUNTERS)
            .or(() -> options.find(TOTALS))
            .or(() -> demandFiles.stream().findFirst())
            .map(file -> new Place(file.toString(), draft.place.remarks()))
            .orElse(draft.place);
    List<Node> nodes = new ArrayList<>(draft.nodes);
    List<Link> links = new ArrayList<>(assembly.links);
    Optional<Demand> commodity =
        oneCommodity ? Optional.of(commodity(nodes, links)) : Optional.empty();
    Network plain =
        Network.of(nodes, links)
            .withTraits(
                Stream.concat(assembly.traits.stream(), Stream.generate(() -> LinkTraits.NONE))
                    .limit(links.size())
                    .toList())
            .withNodeNotes(draft.chancesOfNodes())
            .withCurrency(assembly.currency);
    network =
        resources.addTo(
            assembly.capacities.unit.isPresent()
                ? plain.withRateUnit(assembly.capacities.unit.getAsDouble())
                : plain,
            assembly);
    note(draft.place, draft.uses);
    draft.sideTables.forEach(this::note);
    List<Period> read =
        commodity.isPresent()
            ? List.of(Period.of("", List.of(commodity.get())))
            : options.has(ALL_PAIRS)
                ? allPairs()
                : ownDemands ? ownDemands(document) : fromFiles(demandFiles, ahead);
    noteSheets(document, ownDemands);
    deduced = deduces ? Optional.of(deduce(read)) : Optional.empty();
    read = deduced.map(Deduced::periods).orElse(read);
    int kept =
        read.stream().mapToInt(period -> period.demands().size()).sum()
            / (options.has(MIRROR_DEMANDS) ? 2 : 1);
    origin +=
        (options.get(DEMAND_SCALE) == 1
                ? ""
                : ", times " + Figures.amount(options.get(DEMAND_SCALE)))
            + (listedDemands > kept
                ? "; "
                    + (listedDemands - kept)
                    + " left out for being zero or from a node to itself"
                : "");
    periodsAsRead = ImmutableList.copyOf(read);
    periods = ImmutableList.copyOf(Series.chosen(read, demandPlace, options));
    all = Series.sum(periods);
    allowedPaths = readAllowedPaths();
    roles.checkChoices(columns, columnsInUse, draft.place);
    raiseDoubts();
  }

  private Reading(Reading whole, Settings more) throws InputException {
    options = whole.options.overriddenBy(more);
    draft = whole.draft;
    network = whole.network;
    demandPlace = whole.demandPlace;
    periodsAsRead = whole.periodsAsRead;
    demandUnits.addAll(whole.demandUnits);
    allowedPaths = whole.allowedPaths;
    roles = whole.roles;
    assembly = whole.assembly;
    classes = whole.classes;
    oneCommodity = whole.oneCommodity;
    origin = whole.origin;
    gaps.putAll(whole.gaps);
    periods = ImmutableList.copyOf(Series.chosen(whole.periods, demandPlace, options));
    all = Series.sum(periods);
    deduced = whole.deduced.map(found -> more.find(PERIOD).map(found::inPeriod).orElse(found));
  }

  /**
   * Returns it under further options that change how no file is read, such as the choice of a
   * period.
   */
  public Reading withOptions(Settings more) throws InputException {
    return new Reading(this, more);
  }

  private Deduced deduce(List<Period> priors) throws InputException {
    Deduced found =
        new Deduced(
            network,
            assembly.models.containsKey(LinkModel.DUPLEX),
            priors,
            draft.place.remarks(),
            options);
    found.tables.forEach(table -> note(table.place, table.headings.uses()));
    if (priors.stream().anyMatch(Period::hasTunnels)) {
      draft.place.doubt(
          0,
          "demands are deduced as if all traffic followed the IGP, but the rough demands have"
              + " tunnels; --ignore-column HEADING leaves those out");
    }
    origin = found.origin(!priors.isEmpty());
    listedDemands = 0;
    return found;
  }

  private Optional<Table> readAllowedPaths() throws InputException {
    if (!options.has(ALLOWED_PATHS)) {
      return Optional.empty();
    }
    Table table =
        Document.open(options.get(ALLOWED_PATHS), options, draft.place.remarks())
            .table(sheet -> true, "allowed paths");
    note(table.place(), PathOptions.usesOfAllowedPaths(table, options));
    return Optional.of(table);
  }

  private void raiseDoubts() throws InputException {
    warnIfOneWay();
    if (!all.demands().isEmpty()) {
      classes.raiseDoubts(network, draft.place);
    }
    new UnitDoubts(draft, assembly, options).raise(listings, all.demands(), limitsLatency.get());
    for (String attribute : groupColumns()) {
      if (draft.links.stream()
          .noneMatch(link -> link.text(Optional.of(attribute)).equals(Draft.NESTED))) {
        RiskGroups.inAttribute(assembly.origins, attribute, draft.place, options);
      }
    }
  }

  private boolean hasLatencyLimits() {
    return options.has(MAX_LATENCY)
        || IntStream.range(0, all.demands().size())
            .anyMatch(k -> Double.isFinite(all.traits(k).maxLatency()));
  }

  /** Returns what any question about this input depends on. */
  public Set<Topic> topics() {
    Set<Topic> topics = EnumSet.noneOf(Topic.class);
    if (!options.has(IGNORE_LIMITS)) {
      topics.add(Topic.LIMITS);
    }
    if (options.has(COUNTERS)) {
      topics.add(Topic.WEIGHT);
    }
    if (!options.has(DISTANCE_LATENCY) && (options.has(MAX_STRETCH) || limitsLatency.get())) {
      topics.add(Topic.LATENCY);
    }
    return topics;
  }

  /** Returns the names of the periods that take part and have missing samples. */
  public List<String> incompletePeriods() {
    return gaps.isEmpty() || deduced.isPresent()
        ? List.of()
        : (options.has(COMBINE) ? periodsAsRead : periods)
            .stream().map(Period::name).filter(gaps::containsKey).toList();
  }

  /** Returns what is to be said of those periods. */
  public List<Remark> remarksOnPeriods() {
    List<String> names = incompletePeriods();
    if (names.isEmpty()) {
      return List.of();
    }
    List<Gap> found = Lists.transform(names, name -> requireNonNull(gaps.get(name)));
    Place place = new Place(found.get(0).place().name(), new ArrayList<>());
    place.unknown(
        found.get(0).line(),
        Figures.count(found.stream().mapToInt(Gap::samples).sum(), "missing sample")
            + " counted as no demand, first on this line, so the traffic in "
            + Labels.some(Lists.transform(names, Place::quote), 4)
            + " may be higher");
    return place.remarks();
  }

  /** Returns the link columns that name shared-risk groups. */
  public List<String> groupColumns() {
    return roles.matches(Role.RISK_GROUP, draft.attributeNames);
  }

  /** Returns the milliseconds that a bare latency stands for. */
  public double latencyUnit() {
    return options.has(DISTANCE_LATENCY) ? 1 : assembly.latencyUnit;
  }

  private KnownNetwork known() {
    return new KnownNetwork(this::isNode, latencyUnit());
  }

  private boolean hasNegativeCost() {
    Optional<String> cost = roles.first(Role.COST, draft.attributeNames);
    return draft.links.stream().anyMatch(link -> link.text(cost).startsWith("-"));
  }

  /** That is what NetworkX means by demands on nodes. */
  private void takeAsMinCost() {
    draft.suppliesOnNodes = true;
    draft.objective = Optional.of(Objective.MIN_COST);
    draft.uses.use("node attribute", "demand", "supplies and sinks");
  }

  private Demand commodity(List<Node> nodes, List<Link> links) throws InputException {
    if (draft.suppliesOnNodes) {
      LineChecks.checkBalance(draft.place, 0, draft.supplies.values());
      takeAsMinCost();
    }
    origin = "the file's sources and sinks, as one commodity";
    return new Commodity(nodes, links, draft.supplies, options.get(DEMAND_SCALE)).join();
  }

  private List<Period> allPairs() throws InputException {
    Quantity each = options.get(ALL_PAIRS);
    origin = "--all-pairs";
    if (each.hasUnit()) {
      Plausibility.check(
          draft.place,
          origin,
          each,
          network.rateUnit(),
          network.links().stream().mapToDouble(Link::capacity));
    }
    return List.of(
        Period.of(
            "",
            DemandAssembly.allPairs(
                draft.place,
                network.nodes().size(),
                each.in(network.rateUnit()) * options.get(DEMAND_SCALE))));
  }

  private List<Period> ownDemands(Document document) throws InputException {
    boolean onASheet =
        document.text().isEmpty()
            && (options.has(DEMANDS_SHEET) || Formats.holdsDemands(document, options));
    DemandList listed = onASheet ? Formats.readDemands(document, options, known()) : draft.demands;
    listed.periods().forEach(period -> noteGap(listed, period, period));
    return resolve(listed);
  }

  private void noteGap(DemandList listed, String period, String name) {
    List<Integer> lines = listed.missingSamples.get(period);
    if (!lines.isEmpty()) {
      gaps.put(name, new Gap(listed.place, lines.get(0), lines.size()));
    }
  }

  /** Of several files, each is a period that goes by its name. */
  private List<Period> fromFiles(List<Path> files, Optional<ReadAhead> ahead)
      throws InputException {
    Map<String, Period> byName = new LinkedHashMap<>();
    for (Path file : files) {
      Document document =
          ahead.isPresent()
              ? ahead.get().open(draft.place.remarks())
              : Document.open(file, options, draft.place.remarks());
      DemandList listed = Formats.readDemands(document, options, known());
      for (Period period : resolve(listed)) {
        String stem =
            files.size() == 1
                ? ""
                : String.valueOf(file.getFileName()).replaceFirst("(\\.[A-Za-z]+)?(\\.gz)?$", "");
        String name = (stem + " " + period.name()).strip();
        name = byName.containsKey(name) ? (file + " " + period.name()).strip() : name;
        noteGap(listed, period.name(), name);
        if (byName.put(name, name.equals(period.name()) ? period : period.named(name)) != null) {
          throw document.place.error(0, "is given twice");
        }
      }
      noteSheets(document, true);
    }
    origin = files.size() > 1 ? Figures.count(files.size(), "file") : origin;
    return List.copyOf(byName.values());
  }

  /** Tells names from other cells, so any spelling counts. Which node is meant is settled later. */
  private boolean isNode(String name) {
    return network.indexOf(name).isPresent() || looseNames.get().contains(Names.loose(name));
  }

  private Set<String> allLooseNames() {
    return network.ends().stream()
        .flatMap(node -> Stream.of(node.id(), node.label()))
        .map(Names::loose)
        .collect(Collectors.toSet());
  }

  private List<Period> resolve(DemandList listed) throws InputException {
    origin = listed.origin + (options.has(MIRROR_DEMANDS) ? ", each both ways" : "");
    listedDemands += listed.size();
    note(listed.place, listed.uses);
    listings.add(listed);
    List<Period> resolved =
        new DemandAssembly(listed, draft, network, classes, options)
            .periods(demandUnits.stream().mapToDouble(unit -> unit).findFirst());
    listed.unit.ifPresent(demandUnits::add);
    return resolved;
  }

  private void note(Place place, Uses found) {
    uses.merge(place.name(), found, Uses::and);
    columns.addAll(found.names(false));
    columnsInUse.addAll(found.names(true));
  }

  private void noteSheets(Document document, boolean forDemands) {
    uses.merge(document.place.name(), Uses.of(document.uses()), Uses::and);
    if (forDemands && !options.has(DEMANDS_SHEET) && Formats.holdsDemands(document, options)) {
      document.place.warn(
          0, "a hidden sheet that looks like demands was ignored; --demands-sheet chooses it");
    }
  }

  private void warnIfOneWay() {
    if (listedDemands > 0
        && assembly.models.keySet().equals(Set.of(LinkModel.DUPLEX))
        && !all.demands().isEmpty()) {
      Set<Long> pairs = new HashSet<>();
      if (all.demands().stream()
          .noneMatch(
              d -> {
                pairs.add((long) d.source() * Limits.MOST_NODES + d.target());
                return pairs.contains((long) d.target() * Limits.MOST_NODES + d.source());
              })) {
        demandPlace.warn(
            0,
            "links are duplex, but no pair of nodes has demand both ways; if each listed demand"
                + " also runs back, add --mirror-demands");
      }
    }
  }

  /** Refuses a series where one matrix is needed. */
  public void checkOnePeriod() throws InputException {
    if (periods.size() > 1) {
      throw demandPlace.error(
          0,
          "the demands change over time, in "
              + Figures.count(periods.size(), "period")
              + " ("
              + Series.names(periods)
              + "); choose one with --period, or all with --combine sum or --combine peak, or use"
              + " flowpack series");
    }
  }

  public boolean hasAddedLinks() {
    return network.links().size() > assembly.links.size();
  }

  public ImmutableMap<LinkModel, Integer> linkModels() {
    return ImmutableMap.copyOf(assembly.models);
  }

  /** Returns what the file says of how often each link is down. */
  List<ChanceColumns.Cells> linkChances() {
    return Lists.transform(assembly.origins, assembly::chanceOf);
  }

  /** Returns the links of each group that these attributes name. */
  public Map<String, Collection<Integer>> groupsIn(List<String> attributes) throws InputException {
    SetMultimap<String, Integer> groups = LinkedHashMultimap.create();
    for (String attribute : attributes) {
      String name = LinkAttributes.named(attribute, draft.attributeNames, draft.place, 0);
      RiskGroups.inAttribute(
              assembly.origins, name, new Place(draft.place.name(), new ArrayList<>()), options)
          .linksByGroup()
          .forEach(groups::putAll);
    }
    return groups.asMap();
  }

  public Account account() {
    return new Account(ImmutableList.copyOf(draft.place.remarks()), ImmutableMap.copyOf(uses));
  }

  public ImmutableMap<String, String> sources() {
    LinkAttributes attributes = assembly.attributes;
    ImmutableMap.Builder<String, String> sources = ImmutableMap.builder();
    sources.put("capacity", assembly.capacities.source());
    sources.put(
        "cost",
        attributes
            .cost
            .map(Place::quote)
            .orElse(
                oneCommodity && draft.suppliesOnNodes ? "0, as in NetworkX" : "1 for each link"));
    sources.put(
        "weight",
        attributes.weight.or(() -> attributes.cost).map(Place::quote).orElse("1 for each link"));
    sources.put("upgrade cost", attributes.upgradeCost.map(Place::quote).orElse("1 for each unit"));
    if (!all.demands().isEmpty()) {
      sources.put(
          "demands",
          origin
              + (hasAddedLinks()
                  ? "; "
                      + (network.links().size() - assembly.links.size())
                      + " links were added to join them"
                  : "")
              + options.find(PERIOD).map(name -> ", in the period " + Place.quote(name)).orElse("")
              + options
                  .find(COMBINE)
                  .map(how -> ", as the " + how + " over all periods")
                  .orElse(""));
    }
    return sources.buildOrThrow();
  }
}
