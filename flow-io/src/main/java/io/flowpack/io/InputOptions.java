package io.flowpack.io;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.collect.ImmutableList.toImmutableList;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Maps;
import io.flowpack.model.FailureKind;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Protection;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What a file leaves open. Immutable: start from {@link #defaults} and set what you need. Solution
 * files record these by the names of their command-line options.
 */
public final class InputOptions {
  private static final String LINKS = "links";
  private static final String CAPACITY_ATTRIBUTE = "capacity-attr";
  private static final String COST_ATTRIBUTE = "cost-attr";
  private static final String DEFAULT_CAPACITY = "default-capacity";
  private static final String DEMAND_SCALE = "demand-scale";
  private static final String ALL_PAIRS = "all-pairs";
  private static final String TARGET_UTILIZATION = "target-utilization";
  private static final String SKIP_UNREACHABLE = "skip-unreachable";
  private static final String DECIMAL = "decimal";
  private static final String ENCODING = "encoding";
  private static final String LINKS_SHEET = "links-sheet";
  private static final String DEMANDS_SHEET = "demands-sheet";

  private static final String CAPACITY_UNIT = "capacity-unit";
  private static final String DEMAND_UNIT = "demand-unit";
  private static final String NODE_NAMES = "node-names";
  private static final String MIRROR_DEMANDS = "mirror-demands";
  private static final String PERIOD = "period";
  private static final String COMBINE = "combine";
  private static final String MAX_HOPS = "max-hops";
  private static final String MAX_LATENCY = "max-latency";
  private static final String MAX_STRETCH = "max-stretch";
  private static final String MAX_PATHS = "max-paths";
  private static final String ALLOWED_PATHS = "allowed-paths";
  private static final String DISTANCE_LATENCY = "distance-latency";
  private static final String IGNORE_LIMITS = "ignore-limits";

  private static final String EDITS = "edits";
  private static final String COLUMN = "column";
  private static final String IGNORE_COLUMN = "ignore-column";
  private static final String ASSUME = "assume";
  private static final String INTERFACES = "interfaces";
  private static final String AREA = "area";
  private static final String INSTANCE = "instance";
  private static final String COUNTERS = "counters";
  private static final String TOTALS = "totals";
  private static final String PROTECT = "protect";
  private static final String PARTIAL_PROTECTION = "partial-protection";
  private static final String GROUPS = "groups";
  private static final String GROUPS_ATTRIBUTE = "groups-attr";
  private static final String UNAVAILABILITY = "unavailability";
  private static final String NODE_UNAVAILABILITY = "node-unavailability";
  private static final String GROUP_UNAVAILABILITY = "group-unavailability";
  private static final String MILLISECONDS = " ms";

  // These follow from the command and from the file's age, so no file records them as options.
  private static final String CANDIDATES = "candidates";
  private static final String FIRST_RULES = "first-rules";
  private static final String EARLIER_RULES = "earlier-rules";
  private static final ImmutableSet<String> UNRECORDED =
      ImmutableSet.of(CANDIDATES, FIRST_RULES, EARLIER_RULES);

  private final Map<String, Object> values;

  /**
   * The values of an option that may be repeated, which a file records as the lines of one text.
   */
  private record Lines(ImmutableList<String> values) {
    /** A line break within a value is in quotes, as in CSV. */
    static Lines parse(String text) {
      List<String> values = new ArrayList<>();
      boolean inQuotes = false;
      for (String line : Splitter.on('\n').split(text)) {
        values.add(inQuotes ? values.remove(values.size() - 1) + "\n" + line : line);
        inQuotes ^= CharMatcher.is('"').countIn(line) % 2 == 1;
      }
      return new Lines(ImmutableList.copyOf(values));
    }

    @Override
    public String toString() {
      return String.join("\n", values);
    }
  }

  private InputOptions(Map<String, Object> values) {
    this.values = values;
  }

  /** Returns the options that take every file as it says. */
  public static InputOptions defaults() {
    return new InputOptions(Map.of());
  }

  /**
   * Returns the options that {@link #toMap} describes.
   *
   * @throws IllegalArgumentException if a name or a value is unknown
   */
  public static InputOptions fromMap(Map<String, String> options) {
    InputOptions parsed = defaults();
    for (Map.Entry<String, String> option : options.entrySet()) {
      parsed = parsed.parse(option.getKey(), option.getValue());
    }
    return parsed;
  }

  private InputOptions parse(String name, String value) {
    return switch (name) {
      case LINKS -> withLinks(LinkModel.valueOf(Ascii.toUpperCase(value)));
      case CAPACITY_ATTRIBUTE,
          COST_ATTRIBUTE,
          LINKS_SHEET,
          DEMANDS_SHEET,
          PERIOD,
          AREA,
          INSTANCE,
          GROUPS_ATTRIBUTE ->
          with(name, value);
      case CAPACITY_UNIT, DEMAND_UNIT -> withPositive(name, Double.parseDouble(value));
      case MAX_HOPS -> withMaxHops(Integer.parseInt(value));
      case MAX_PATHS -> withMaxPaths(Integer.parseInt(value));
      case MAX_LATENCY ->
          withMaxLatency(
              Double.parseDouble(value.replace(MILLISECONDS, "")), value.endsWith(MILLISECONDS));
      case MAX_STRETCH -> withMaxStretch(Double.parseDouble(value));
      case ALLOWED_PATHS, INTERFACES, COUNTERS, TOTALS, GROUPS -> with(name, Path.of(value));
      case MIRROR_DEMANDS, DISTANCE_LATENCY, IGNORE_LIMITS, PARTIAL_PROTECTION ->
          with(name, Boolean.parseBoolean(value));
      case NODE_NAMES -> withNodeNaming(NodeNaming.valueOf(Ascii.toUpperCase(value)));
      case PROTECT -> with(name, FailureKind.valueOf(Ascii.toUpperCase(value)));
      case UNAVAILABILITY, NODE_UNAVAILABILITY, GROUP_UNAVAILABILITY ->
          withChance(name, Double.parseDouble(value));
      case COMBINE -> withCombination(Combination.valueOf(Ascii.toUpperCase(value)));
      case DEFAULT_CAPACITY -> withDefaultCapacity(Quantity.parse(value));
      case DEMAND_SCALE -> withDemandScale(Double.parseDouble(value));
      case ALL_PAIRS -> withAllPairs(Quantity.parse(value));
      case TARGET_UTILIZATION -> withTargetUtilization(Double.parseDouble(value));
      case SKIP_UNREACHABLE -> withSkipUnreachable(Boolean.parseBoolean(value));
      case DECIMAL -> withDecimalMark(DecimalMark.valueOf(Ascii.toUpperCase(value)));
      case EDITS -> with(name, Lines.parse(value));
      case COLUMN, IGNORE_COLUMN, ASSUME ->
          with(name, new Lines(value.lines().collect(toImmutableList())));
      case ENCODING -> withEncoding(Charset.forName(value));
      default -> throw new IllegalArgumentException("unknown input option " + name);
    };
  }

  /** Returns the options that were set, by name. */
  public ImmutableMap<String, String> toMap() {
    return ImmutableMap.copyOf(
        Maps.transformValues(
            Maps.filterKeys(values, name -> !UNRECORDED.contains(name)), String::valueOf));
  }

  private InputOptions with(String name, Object value) {
    Map<String, Object> changed = new TreeMap<>(values);
    changed.put(name, requireNonNull(value));
    return new InputOptions(changed);
  }

  private InputOptions withPositive(String name, double value) {
    checkArgument(
        value > 0 && Double.isFinite(value),
        "%s must be positive and finite, but is %s",
        name,
        value);
    return with(name, value);
  }

  private <T> Optional<T> get(String name, Class<T> type) {
    return Optional.ofNullable(type.cast(values.get(name)));
  }

  private ImmutableList<String> lines(String name) {
    return get(name, Lines.class).map(Lines::values).orElse(ImmutableList.of());
  }

  /** Headings match whatever their blanks, so a line break in one is kept as a blank. */
  private InputOptions adding(String name, String value) {
    return with(
        name,
        new Lines(
            ImmutableList.<String>builder()
                .addAll(lines(name))
                .add(value.replaceAll("\\R", " "))
                .build()));
  }

  /**
   * Says what a column or an attribute holds, in each file that has it, such as the role "source"
   * for "Side A". An unknown role is refused when the input is read.
   */
  public InputOptions withColumn(String role, String heading) {
    return adding(COLUMN, role + "=" + heading);
  }

  /** See {@link #withColumn}; each as ROLE=HEADING. */
  public ImmutableList<String> columns() {
    return lines(COLUMN);
  }

  /**
   * Says that a column or an attribute does not matter, so that it is not read and raises no doubt.
   */
  public InputOptions withIgnoredColumn(String heading) {
    return adding(IGNORE_COLUMN, heading);
  }

  /** See {@link #withIgnoredColumn}. */
  public ImmutableList<String> ignoredColumns() {
    return lines(IGNORE_COLUMN);
  }

  /** Settles the doubts that name this assumption. */
  public InputOptions withAssumption(Assumption assumption) {
    return adding(ASSUME, assumption.toString());
  }

  /** See {@link #withAssumption}. */
  public boolean assumes(Assumption assumption) {
    return lines(ASSUME).contains(assumption.toString());
  }

  /** Sets how every link is understood, whatever the file says. */
  public InputOptions withLinks(LinkModel links) {
    return with(LINKS, links);
  }

  /** Names the column or attribute that holds capacity. */
  public InputOptions withCapacityAttribute(String name) {
    return with(CAPACITY_ATTRIBUTE, name);
  }

  /** Names the column or attribute that holds cost. */
  public InputOptions withCostAttribute(String name) {
    return with(COST_ATTRIBUTE, name);
  }

  /** Sets the capacity of links that state none. It may be zero or infinite. */
  public InputOptions withDefaultCapacity(double capacity) {
    return withDefaultCapacity(new Quantity(capacity, false));
  }

  /** The same, perhaps as a rate. */
  public InputOptions withDefaultCapacity(Quantity capacity) {
    checkArgument(
        capacity.value() >= 0, "%s must be zero or more, but is %s", DEFAULT_CAPACITY, capacity);
    return with(DEFAULT_CAPACITY, capacity);
  }

  /** Multiplies every demand. */
  public InputOptions withDemandScale(double scale) {
    return withPositive(DEMAND_SCALE, scale);
  }

  /** Replaces any demands by this amount for every ordered pair of nodes. */
  public InputOptions withAllPairs(double amount) {
    return withAllPairs(new Quantity(amount, false));
  }

  /** The same, perhaps as a rate. */
  public InputOptions withAllPairs(Quantity amount) {
    checkArgument(amount.value() > 0, "%s must be positive, but is %s", ALL_PAIRS, amount);
    return with(ALL_PAIRS, amount);
  }

  /** Sets the utilization that an upgrade must stay under. */
  public InputOptions withTargetUtilization(double utilization) {
    checkArgument(
        utilization <= 1,
        "%s must be at most 1, such as 0.8, but is %s",
        TARGET_UTILIZATION,
        utilization);
    return withPositive(TARGET_UTILIZATION, utilization);
  }

  /** Sets whether demands with no path are left out of the problem. */
  public InputOptions withSkipUnreachable(boolean skip) {
    return with(SKIP_UNREACHABLE, skip);
  }

  /** Settles whether 1,234 in a table is about one or about a thousand. */
  public InputOptions withDecimalMark(DecimalMark mark) {
    return with(DECIMAL, mark);
  }

  /** Sets the encoding of text files that are not Unicode and do not declare one. */
  public InputOptions withEncoding(Charset encoding) {
    return with(ENCODING, encoding);
  }

  /** Names the sheet of a workbook that holds the links. */
  public InputOptions withLinksSheet(String name) {
    return with(LINKS_SHEET, name);
  }

  /** Names the sheet of a workbook that holds the demands. */
  public InputOptions withDemandsSheet(String name) {
    return with(DEMANDS_SHEET, name);
  }

  /** Sets the unit, in bit/s, of capacities that are bare numbers. */
  public InputOptions withCapacityUnit(double bitsPerSecond) {
    return withPositive(CAPACITY_UNIT, bitsPerSecond);
  }

  /** Sets the unit, in bit/s, of demands that are bare numbers. */
  public InputOptions withDemandUnit(double bitsPerSecond) {
    return withPositive(DEMAND_UNIT, bitsPerSecond);
  }

  /** Sets how names are matched with nodes. */
  public InputOptions withNodeNaming(NodeNaming naming) {
    return with(NODE_NAMES, naming);
  }

  /** Sets whether each listed demand also runs from its target to its source. */
  public InputOptions withMirroredDemands(boolean mirrored) {
    return with(MIRROR_DEMANDS, mirrored);
  }

  /** Chooses one period of a series. */
  public InputOptions withPeriod(String name) {
    return with(PERIOD, name);
  }

  /** Makes one matrix of all the periods of a series. */
  public InputOptions withCombination(Combination combination) {
    return with(COMBINE, combination);
  }

  /**
   * Sets whether a link with a price and no stated capacity is one that could be built, with a
   * capacity of 0.
   */
  public InputOptions withCandidates(boolean candidates) {
    return with(CANDIDATES, candidates);
  }

  /**
   * Reads as the first release did, so that its solution files still match their input: names are
   * exact, the rows of all periods count together, and limits on paths in the files are not
   * enforced.
   */
  public InputOptions withFirstRules() {
    return withEarlierRules().with(FIRST_RULES, true);
  }

  /** See {@link #withFirstRules}; false unless set. */
  public boolean firstRules() {
    return values.containsKey(FIRST_RULES);
  }

  /**
   * Reads as releases up to 1.1.0 did, so that their results still match their input. Columns of
   * status and count are read only if named, counters are fitted as they were then, and a doubt is
   * only a warning.
   */
  public InputOptions withEarlierRules() {
    return with(EARLIER_RULES, true);
  }

  /** See {@link #withEarlierRules}; false unless set. */
  public boolean earlierRules() {
    return values.containsKey(EARLIER_RULES);
  }

  /** Limits the links on every path. */
  public InputOptions withMaxHops(int hops) {
    checkArgument(hops > 0, "%s must be positive, but is %s", MAX_HOPS, hops);
    return with(MAX_HOPS, hops);
  }

  /** Limits the latency of every path, in the unit of the links' latencies. */
  public InputOptions withMaxLatency(double latency) {
    return withMaxLatency(latency, false);
  }

  /** The same as a time. */
  public InputOptions withMaxLatency(Duration latency) {
    return withMaxLatency(latency.toNanos() / 1e6, true);
  }

  private InputOptions withMaxLatency(double latency, boolean isTime) {
    return withPositive(MAX_LATENCY, latency)
        .with(MAX_LATENCY, latency + (isTime ? MILLISECONDS : ""));
  }

  /**
   * Limits every path's latency to this many times the least that its demand can have with nothing
   * failed.
   */
  public InputOptions withMaxStretch(double stretch) {
    checkArgument(stretch >= 1, "%s must be at least 1, but is %s", MAX_STRETCH, stretch);
    return withPositive(MAX_STRETCH, stretch);
  }

  /** Limits the number of paths of each demand. */
  public InputOptions withMaxPaths(int paths) {
    checkArgument(paths > 0, "%s must be positive, but is %s", MAX_PATHS, paths);
    return with(MAX_PATHS, paths);
  }

  /** Names a table whose column "path" lists the only paths that its pairs of nodes may take. */
  public InputOptions withAllowedPaths(Path table) {
    return with(ALLOWED_PATHS, table);
  }

  /** Sets whether latency is the great-circle distance, in ms at 200 km a ms. */
  public InputOptions withDistanceLatency(boolean fromDistance) {
    return with(DISTANCE_LATENCY, fromDistance);
  }

  /** Sets whether the limits on paths in the network and demand files are left out. */
  public InputOptions withIgnoredLimits(boolean ignored) {
    return with(IGNORE_LIMITS, ignored);
  }

  /**
   * Sets the edits that change the input once it is read, in place of any earlier ones. Each is a
   * row of action, source, target and value, such as "remove,Oslo,Bergen" or
   * "add,Oslo,Bodø,10G,weight=5".
   */
  public InputOptions withEdits(List<String> rows) {
    return rows.isEmpty() ? without(EDITS) : with(EDITS, new Lines(ImmutableList.copyOf(rows)));
  }

  /** See {@link #withEdits}; none unless set. */
  public ImmutableList<String> edits() {
    return lines(EDITS);
  }

  /** Names a table of interfaces, whose columns go to the links of a router's database. */
  public InputOptions withInterfaces(Path table) {
    return with(INTERFACES, table);
  }

  /** See {@link #withInterfaces}. */
  public Optional<Path> interfaces() {
    return get(INTERFACES, Path.class);
  }

  /** Chooses the OSPF area or the IS-IS level of a router's database. */
  public InputOptions withArea(String area) {
    return with(AREA, area);
  }

  /** See {@link #withArea}. */
  public Optional<String> area() {
    return get(AREA, String.class);
  }

  /** Chooses among a router's databases by protocol, process or VRF, or as PROCESS/VRF. */
  public InputOptions withInstance(String name) {
    return with(INSTANCE, name);
  }

  /** See {@link #withInstance}. */
  public Optional<String> instance() {
    return get(INSTANCE, String.class);
  }

  /**
   * Names a table of the links' traffic. Demands are then deduced, with any demand file as a prior.
   */
  public InputOptions withCounters(Path table) {
    return with(COUNTERS, table);
  }

  /** See {@link #withCounters}. */
  public Optional<Path> counters() {
    return get(COUNTERS, Path.class);
  }

  /** The same for a table of what each node sends and receives, beside counters or alone. */
  public InputOptions withTotals(Path table) {
    return with(TOTALS, table);
  }

  /** See {@link #withTotals}. */
  public Optional<Path> totals() {
    return get(TOTALS, Path.class);
  }

  /** Gives a backup path to each demand that needs protection. */
  public InputOptions withProtection(Protection protection) {
    InputOptions full = without(PARTIAL_PROTECTION).with(PROTECT, protection.against());
    return protection.partial() ? full.with(PARTIAL_PROTECTION, true) : full;
  }

  /** See {@link #withProtection}. */
  public Optional<Protection> protection() {
    return get(PROTECT, FailureKind.class)
        .map(
            against ->
                new Protection(against, get(PARTIAL_PROTECTION, Boolean.class).orElse(false)));
  }

  /**
   * Names a table of the shared-risk groups that backup paths keep apart, or that fail by chance.
   */
  public InputOptions withGroups(Path table) {
    return with(GROUPS, table);
  }

  /** See {@link #withGroups}. */
  public Optional<Path> groups() {
    return get(GROUPS, Path.class);
  }

  /** The same for a link column that lists them. */
  public InputOptions withGroupsAttribute(String name) {
    return with(GROUPS_ATTRIBUTE, name);
  }

  /** See {@link #withGroupsAttribute}. */
  public Optional<String> groupsAttribute() {
    return get(GROUPS_ATTRIBUTE, String.class);
  }

  /**
   * Sets the share of time that each circuit, node or group is down, where the files do not say.
   */
  public InputOptions withUnavailability(FailureKind kind, double share) {
    return withChance(chanceName(kind), share);
  }

  /** See {@link #withUnavailability}. */
  public Optional<Double> unavailability(FailureKind kind) {
    return get(chanceName(kind), Double.class);
  }

  private InputOptions withChance(String name, double share) {
    checkArgument(
        share >= 0 && share < 0.5,
        "%s is the share of time down, from 0 to under 0.5, such as 0.0005, but is %s",
        name,
        share);
    return with(name, share);
  }

  private static String chanceName(FailureKind kind) {
    return switch (kind) {
      case CIRCUITS -> UNAVAILABILITY;
      case NODES -> NODE_UNAVAILABILITY;
      case GROUPS -> GROUP_UNAVAILABILITY;
    };
  }

  /** Returns these options, with those that are set in the others in their place. */
  public InputOptions overriddenBy(InputOptions others) {
    Map<String, Object> merged = new TreeMap<>(values);
    if (others.values.containsKey(PROTECT)) {
      merged.remove(PARTIAL_PROTECTION);
    }
    merged.putAll(others.values);
    return new InputOptions(merged);
  }

  /** Returns these options without {@link #withAllPairs}. */
  public InputOptions withoutAllPairs() {
    return without(ALL_PAIRS);
  }

  private InputOptions without(String option) {
    return new InputOptions(new TreeMap<>(Maps.filterKeys(values, name -> !name.equals(option))));
  }

  /** See {@link #withMaxHops}. */
  public Optional<Integer> maxHops() {
    return get(MAX_HOPS, Integer.class);
  }

  /** See {@link #withMaxLatency(double)}; in milliseconds if it was given as a time. */
  public Optional<Double> maxLatency() {
    return get(MAX_LATENCY, String.class)
        .map(text -> Double.valueOf(text.replace(MILLISECONDS, "")));
  }

  /** Returns whether {@link #maxLatency} was given as a time. */
  public boolean maxLatencyIsTime() {
    return get(MAX_LATENCY, String.class).filter(text -> text.endsWith(MILLISECONDS)).isPresent();
  }

  /** See {@link #withMaxStretch}. */
  public Optional<Double> maxStretch() {
    return get(MAX_STRETCH, Double.class);
  }

  /** See {@link #withMaxPaths}. */
  public Optional<Integer> maxPaths() {
    return get(MAX_PATHS, Integer.class);
  }

  /** See {@link #withAllowedPaths}. */
  public Optional<Path> allowedPaths() {
    return get(ALLOWED_PATHS, Path.class);
  }

  /** See {@link #withDistanceLatency}; false unless set. */
  public boolean distanceLatency() {
    return get(DISTANCE_LATENCY, Boolean.class).orElse(false);
  }

  /** See {@link #withIgnoredLimits}; false unless set. */
  public boolean ignoredLimits() {
    return get(IGNORE_LIMITS, Boolean.class).orElse(false);
  }

  /** See {@link #withCapacityUnit}. */
  public Optional<Double> capacityUnit() {
    return get(CAPACITY_UNIT, Double.class);
  }

  /** See {@link #withDemandUnit}. */
  public Optional<Double> demandUnit() {
    return get(DEMAND_UNIT, Double.class);
  }

  /** See {@link #withNodeNaming}. */
  public Optional<NodeNaming> nodeNaming() {
    return get(NODE_NAMES, NodeNaming.class);
  }

  /** See {@link #withMirroredDemands}; false unless set. */
  public boolean mirroredDemands() {
    return get(MIRROR_DEMANDS, Boolean.class).orElse(false);
  }

  /** See {@link #withPeriod}. */
  public Optional<String> period() {
    return get(PERIOD, String.class);
  }

  /** See {@link #withCombination}. */
  public Optional<Combination> combination() {
    return get(COMBINE, Combination.class);
  }

  /** See {@link #withCandidates}; false unless set. */
  public boolean candidates() {
    return get(CANDIDATES, Boolean.class).orElse(false);
  }

  /** See {@link #withLinks}. */
  public Optional<LinkModel> links() {
    return get(LINKS, LinkModel.class);
  }

  /** See {@link #withCapacityAttribute}. */
  public Optional<String> capacityAttribute() {
    return get(CAPACITY_ATTRIBUTE, String.class);
  }

  /** See {@link #withCostAttribute}. */
  public Optional<String> costAttribute() {
    return get(COST_ATTRIBUTE, String.class);
  }

  /** See {@link #withDefaultCapacity}. */
  public Optional<Double> defaultCapacity() {
    return defaultQuantity().map(Quantity::value);
  }

  /** The same, with whether it is a rate. */
  public Optional<Quantity> defaultQuantity() {
    return get(DEFAULT_CAPACITY, Quantity.class);
  }

  /** See {@link #withDemandScale}; 1 unless set. */
  public double demandScale() {
    return get(DEMAND_SCALE, Double.class).orElse(1.0);
  }

  /** See {@link #withAllPairs}. */
  public Optional<Double> allPairs() {
    return allPairsQuantity().map(Quantity::value);
  }

  /** The same, with whether it is a rate. */
  public Optional<Quantity> allPairsQuantity() {
    return get(ALL_PAIRS, Quantity.class);
  }

  /** See {@link #withTargetUtilization}; 1 unless set. */
  public double targetUtilization() {
    return get(TARGET_UTILIZATION, Double.class).orElse(1.0);
  }

  /** See {@link #withSkipUnreachable}; false unless set. */
  public boolean skipUnreachable() {
    return get(SKIP_UNREACHABLE, Boolean.class).orElse(false);
  }

  /** See {@link #withDecimalMark}. */
  public Optional<DecimalMark> decimalMark() {
    return get(DECIMAL, DecimalMark.class);
  }

  /** See {@link #withEncoding}. */
  public Optional<Charset> encoding() {
    return get(ENCODING, Charset.class);
  }

  /** See {@link #withLinksSheet}. */
  public Optional<String> linksSheet() {
    return get(LINKS_SHEET, String.class);
  }

  /** See {@link #withDemandsSheet}. */
  public Optional<String> demandsSheet() {
    return get(DEMANDS_SHEET, String.class);
  }
}
