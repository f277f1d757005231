package io.flowpack.io.internal.options;

import static com.google.common.base.Preconditions.checkArgument;
import static io.flowpack.io.internal.options.ValueType.COUNT;
import static io.flowpack.io.internal.options.ValueType.FILE_TO_READ;
import static io.flowpack.io.internal.options.ValueType.NAME;
import static io.flowpack.io.internal.options.ValueType.POSITIVE;
import static io.flowpack.io.internal.options.ValueType.oneOf;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Quantity;
import io.flowpack.model.FailureKind;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Protection;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The options that say how the input is read. A result records them, so that it can be checked. */
public final class ReadingOptions {
  private static final OptionGroup DEMAND_OPTIONS = new OptionGroup("Demands, and trying a change");
  public static final Option<Double> DEMAND_SCALE =
      DEMAND_OPTIONS.add("demand-scale X", POSITIVE, 1.0, "Multiply every demand.");
  public static final Option<String> PERIOD =
      DEMAND_OPTIONS.add("period NAME", NAME, "Take one period of a series.");
  public static final Option<Combination> COMBINE =
      DEMAND_OPTIONS.add(
          "combine HOW",
          oneOf(Combination.values()),
          "Make one matrix of a series: sum, or each pair's peak.");
  public static final Option<Quantity> ALL_PAIRS =
      DEMAND_OPTIONS.add(
          "all-pairs D",
          InputValues.AMOUNT.mustBe("positive", amount -> amount.value() > 0),
          "A demand of D for every ordered pair of nodes.");
  public static final Option<Boolean> MIRROR_DEMANDS =
      DEMAND_OPTIONS.flag("mirror-demands", "Each listed demand also runs the other way.");
  public static final Option<Boolean> SKIP_UNREACHABLE =
      DEMAND_OPTIONS.flag("skip-unreachable", "Leave out demands that have no path.");
  public static final Option<Double> TARGET_UTILIZATION =
      DEMAND_OPTIONS.add(
          "target-utilization U",
          POSITIVE.mustBe("at most 1, such as 0.8", share -> share <= 1),
          1.0,
          "When buying capacity, keep links under this share, such as 0.8.");
  public static final Option<Path> EDITS =
      DEMAND_OPTIONS.repeated(
          "edits FILE",
          FILE_TO_READ,
          "Change the input first, by a table of action, source, target, value.");
  public static final Option<String> EDIT =
      DEMAND_OPTIONS.repeated(
          "edit ROW",
          NAME,
          "One such row, as in remove,Oslo,Bergen. Actions: remove, add, capacity, weight, demand,"
              + " scale. With period=NAME, a removal or a demand holds only then.");

  private static final OptionGroup RESOURCES = new OptionGroup("Nodes, endpoints and classes");
  public static final Option<Path> NODE_TABLE =
      RESOURCES.add(
          "node-table FILE",
          FILE_TO_READ,
          "A table of node, and any of throughput, handling_cost, upgrade_cost, transit, x, y and"
              + " chances.");
  public static final Option<Path> ENDPOINTS =
      RESOURCES.add(
          "endpoints FILE",
          FILE_TO_READ,
          "A table of endpoint and node, with any capacity, share and upgrade_cost. A demand may"
              + " start or end at an endpoint.");
  public static final Option<Path> CLASS_LINKS =
      RESOURCES.add(
          "class-links FILE",
          FILE_TO_READ,
          "A table of class and link, with that class's own cost or capacity there.");

  private static final OptionGroup LIMITS = new OptionGroup("Limits on paths");
  public static final Option<Integer> MAX_HOPS =
      LIMITS.add("max-hops H", COUNT, "Allow only paths of at most H links.");
  public static final Option<Quantity> MAX_LATENCY =
      LIMITS.add(
          "max-latency L",
          InputValues.LATENCY.mustBe(
              "positive and finite", limit -> limit.value() > 0 && Double.isFinite(limit.value())),
          "Allow only paths of at most this latency, such as 10ms.");
  public static final Option<Double> MAX_STRETCH =
      LIMITS.add(
          "max-stretch S",
          POSITIVE.mustBe("at least 1", stretch -> stretch >= 1),
          "Allow only paths of at most S times the least latency.");
  public static final Option<Integer> MAX_PATHS =
      LIMITS.add("max-paths K", COUNT, "Give each demand at most K paths.");
  public static final Option<Path> ALLOWED_PATHS =
      LIMITS.add(
          "allowed-paths FILE",
          FILE_TO_READ,
          "A table whose column \"path\" lists the only paths of some demands, as a > b > c.");
  public static final Option<Boolean> DISTANCE_LATENCY =
      LIMITS.flag("distance-latency", "Take latency in ms from great-circle distance.");
  public static final Option<Boolean> IGNORE_LIMITS =
      LIMITS.flag("ignore-limits", "Leave out the limits on paths that the files state.");

  private static final OptionGroup ROUTERS = new OptionGroup("From routers and counters");
  public static final Option<Path> INTERFACES =
      ROUTERS.add(
          "interfaces FILE",
          FILE_TO_READ,
          "Names, capacities and other link columns for a router's database.");
  public static final Option<String> AREA =
      ROUTERS.add(
          "area AREA", NAME, "The OSPF area or IS-IS level to read. Default: the backbone.");
  public static final Option<String> ROUTING_INSTANCE =
      ROUTERS.add("instance NAME", NAME, "The protocol (isis or ospf), process or VRF to read.");
  public static final Option<Path> COUNTERS =
      ROUTERS.add(
          "counters FILE",
          FILE_TO_READ,
          "Deduce the demands from each link's traffic. DEMANDS is then a rough prior.");
  public static final Option<Path> TOTALS =
      ROUTERS.add(
          "totals FILE",
          FILE_TO_READ,
          "Deduce the demands from what each node sends and receives, beside counters or alone.");

  public static final String READING_FILES = "Reading the files";
  private static final OptionGroup FILES = new OptionGroup(READING_FILES);
  public static final Option<LinkModel> LINKS =
      FILES.add(
          "links MODEL",
          oneOf(LinkModel.values()),
          "directed, shared (two-way on one capacity) or duplex (full capacity each way). Default:"
              + " as the file says.");
  public static final Option<String> COLUMN =
      FILES.repeated(
          "column ROLE=HEADING",
          InputValues.HEADING.mustBe(
              "ROLE=HEADING, such as source=\"Side A\"", text -> text.indexOf('=') > 0),
          "Say what a column or attribute holds, as in source=\"Side A\" or periods=Now,2027. An"
              + " unknown role lists all.");
  public static final Option<String> IGNORE_COLUMN =
      FILES.repeated(
          "ignore-column HEADING",
          InputValues.HEADING,
          "Say that a column or attribute does not matter.");
  public static final Option<Assumption> ASSUME =
      FILES.repeated(
          "assume READING",
          oneOf(Assumption.values()),
          "Settle a doubt in the way that its message offers.");
  public static final Option<String> CAPACITY_ATTR =
      FILES.add("capacity-attr NAME", NAME, "The column or attribute that holds capacity.");
  public static final Option<String> COST_ATTR =
      FILES.add("cost-attr NAME", NAME, "The column or attribute that holds cost.");
  public static final Option<Quantity> DEFAULT_CAPACITY =
      FILES.add(
          "default-capacity C",
          InputValues.AMOUNT.mustBe("zero or more", amount -> amount.value() >= 0),
          "The capacity of links that state none.");
  public static final Option<Double> CAPACITY_UNIT =
      FILES.add(
          "capacity-unit UNIT",
          InputValues.RATE_UNIT,
          "The unit of capacities that name none, such as Gbps; or its size in bit/s.");
  public static final Option<Double> DEMAND_UNIT =
      FILES.add("demand-unit UNIT", InputValues.RATE_UNIT, "The unit of demands that name none.");
  public static final Option<String> CURRENCY =
      FILES.add("currency NAME", NAME, "The currency of prices that name none, such as EUR.");
  public static final Option<NodeNaming> NODE_NAMES =
      FILES.add(
          "node-names KIND",
          oneOf(NodeNaming.values()),
          "Demands name nodes by id or by label; exact keeps Oslo and OSLO apart.");
  public static final Option<String> LINKS_SHEET =
      FILES.add("links-sheet NAME", NAME, "The sheet that holds the links.");
  public static final Option<String> DEMANDS_SHEET =
      FILES.add("demands-sheet NAME", NAME, "The sheet that holds the demands.");
  public static final Option<Path> POSITIONS =
      FILES.add(
          "positions FILE",
          FILE_TO_READ,
          "Node positions for the map: a table of node, x, y, or a TNTP node file.");

  /** These serve matrices too. */
  public static final OptionGroup DECODING = new OptionGroup(READING_FILES);

  public static final Option<DecimalMark> DECIMAL =
      DECODING.add(
          "decimal MARK",
          oneOf(DecimalMark.values()),
          "The decimal mark in tables, where unclear: point or comma.");
  public static final Option<Charset> ENCODING =
      DECODING.add(
          "encoding NAME",
          InputValues.CHARSET,
          "The encoding of files that are not Unicode, such as windows-1250.");

  public static final String WHAT_FAILS = "What fails";
  public static final OptionGroup RISK_GROUPS = new OptionGroup(WHAT_FAILS);
  public static final Option<String> GROUPS_ATTR =
      RISK_GROUPS.add(
          "groups-attr NAME", NAME, "Take the shared-risk groups that this link column names.");
  public static final Option<Path> GROUPS =
      RISK_GROUPS.add(
          "groups FILE",
          FILE_TO_READ,
          "Take the shared-risk groups in a table of group, source, target.");

  public static final String HOW_OFTEN = "How often it fails";
  public static final OptionGroup CHANCES = new OptionGroup(HOW_OFTEN);
  public static final Option<Double> UNAVAILABILITY =
      CHANCES.add(
          "unavailability U",
          InputValues.SHARE_DOWN,
          "The share of time that a circuit is down, such as 0.0005 or 0.05%, unless it has an"
              + " availability, or an mtbf and an mttr.");
  public static final Option<Double> NODE_UNAVAILABILITY =
      CHANCES.add(
          "node-unavailability U",
          InputValues.SHARE_DOWN,
          "The same for a node. Default: one that states none never fails.");
  public static final Option<Double> GROUP_UNAVAILABILITY =
      CHANCES.add("group-unavailability U", InputValues.SHARE_DOWN, "The same for a risk group.");

  public static final Option<Double> MEMBER_UNAVAILABILITY =
      CHANCES.add(
          "member-unavailability U",
          InputValues.SHARE_DOWN,
          "The same for each member of a bundle, beside its circuit as a whole.");

  public static final OptionGroup BACKUPS = new OptionGroup("Backup paths");
  public static final Option<FailureKind> PROTECT =
      BACKUPS.add(
          "protect KIND",
          oneOf(new FailureKind[] {FailureKind.CIRCUITS, FailureKind.NODES, FailureKind.GROUPS}),
          "circuits, nodes or groups: carry each demand twice, on two paths that no one such"
              + " failure hits together.");
  public static final Option<Boolean> PARTIAL_PROTECTION =
      BACKUPS.flag(
          "partial-protection",
          "Carry a demand that has no such two paths as disjointly as it can be.");

  /**
   * These follow from the question, or from the age of a stored result, so no command takes them.
   */
  static final OptionGroup IMPLIED = new OptionGroup("");

  public static final Option<Boolean> CANDIDATES =
      IMPLIED.flag(
          "candidates", "A link with a price and no stated capacity is one that could be built.");
  public static final Option<Boolean> EARLIER_RULES =
      IMPLIED.flag(
          "earlier-rules",
          "Read as releases up to 1.1.0 did: columns of status, count, throughput and class only if"
              + " named, no ports, areas, bundles or tunnels, counters fitted as they were then,"
              + " and a doubt as a warning.");
  public static final Option<Boolean> FIRST_RULES =
      IMPLIED.flag(
          "first-rules",
          "Also as the first release did: with exact names, all periods together, and no limits on"
              + " paths from the files.");

  /** Those that say what fails by chance, and that no reader of a network depends on. */
  public static final ImmutableList<Option<?>> OF_COMPONENTS =
      OptionGroup.optionsOf(CHANCES, RISK_GROUPS);

  /** Those that every command for a network takes. */
  public static final ImmutableList<Option<?>> FOR_ANY_NETWORK =
      OptionGroup.optionsOf(DEMAND_OPTIONS, RESOURCES, LIMITS, ROUTERS, FILES, DECODING);

  private static final ImmutableMap<String, Option<?>> BY_NAME =
      Maps.uniqueIndex(
          Iterables.concat(
              FOR_ANY_NETWORK, OptionGroup.optionsOf(RISK_GROUPS, CHANCES, BACKUPS, IMPLIED)),
          option -> option.name);

  private ReadingOptions() {}

  static Option<?> named(String name) {
    Option<?> option = BY_NAME.get(name);
    checkArgument(option != null, "unknown input option %s", name);
    return requireNonNull(option);
  }

  public static boolean includes(Option<?> option) {
    return option.equals(BY_NAME.get(option.name));
  }

  /** Reads the values that the library's options hold as text. */
  public static Settings of(InputOptions options) {
    return Settings.of(
        Lists.transform(
            options.values(),
            given -> named(given.getKey()).parse(given.getValue(), given.getKey())));
  }

  /** Returns those of the settings that are about the input, as the library takes them. */
  public static InputOptions forLibrary(Settings settings) {
    return InputOptions.of(
        settings.inOrder().stream()
            .filter(setting -> includes(setting.option()))
            .map(setting -> Map.entry(setting.option().name, setting.value().toString()))
            .toList());
  }

  public static Optional<Protection> protection(Settings settings) {
    return settings
        .find(PROTECT)
        .map(against -> new Protection(against, settings.has(PARTIAL_PROTECTION)));
  }

  public static Optional<Double> unavailability(Settings settings, FailureKind kind) {
    return settings.find(
        switch (kind) {
          case CIRCUITS -> UNAVAILABILITY;
          case NODES -> NODE_UNAVAILABILITY;
          case GROUPS -> GROUP_UNAVAILABILITY;
          case MEMBERS -> MEMBER_UNAVAILABILITY;
        });
  }
}
