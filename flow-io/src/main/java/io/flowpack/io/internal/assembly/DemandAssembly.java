package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_SCALE;
import static io.flowpack.io.internal.options.ReadingOptions.DEMAND_UNIT;
import static io.flowpack.io.internal.options.ReadingOptions.FIRST_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.IGNORE_LIMITS;
import static io.flowpack.io.internal.options.ReadingOptions.MIRROR_DEMANDS;
import static io.flowpack.io.internal.options.ReadingOptions.NODE_NAMES;
import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Limits;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.DemandList;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.options.NodeNaming;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.wording.Figures;
import io.flowpack.model.Demand;
import io.flowpack.model.DemandTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns the demands that one file lists, or all pairs, into the model's. */
final class DemandAssembly {
  private final DemandList listed;
  private final Draft draft;
  private final Network network;
  private final ClassNames classes;
  private final Settings options;
  private final Map<DemandTraits, DemandTraits> withKnownClass = new HashMap<>();

  DemandAssembly(
      DemandList listed, Draft draft, Network network, ClassNames classes, Settings options) {
    this.classes = classes;
    this.listed = listed;
    this.draft = draft;
    this.network = network;
    this.options = options;
  }

  /**
   * Returns each period's demands in the capacities' unit, less the empty ones and those that go
   * nowhere.
   *
   * @param earlierUnit that of an earlier file, which counts where the links have none
   */
  List<Period> periods(OptionalDouble earlierUnit) throws InputException {
    if (listed.unit.isEmpty()) {
      options.find(DEMAND_UNIT).ifPresent(unit -> listed.unit = OptionalDouble.of(unit));
    }
    OptionalDouble common = network.rateUnit().isPresent() ? network.rateUnit() : earlierUnit;
    double toCapacityUnit =
        listed.unit.isPresent() && common.isPresent()
            ? listed.unit.getAsDouble() / common.getAsDouble()
            : 1;
    if (listed.unit.isPresent() != network.rateUnit().isPresent()
        && earlierUnit.isEmpty()
        && listed.size() > 0) {
      Plausibility.checkDemands(listed, network);
    }
    NodeLookup lookup = lookup();
    int[] nodes = nodes(lookup);
    TunnelCells tunnels = new TunnelCells(network, lookup, listed.place);
    if (options.has(FIRST_RULES)
        && (!listed.admissiblePaths.isEmpty()
            || IntStream.range(0, listed.size()).anyMatch(i -> listed.traits(i).limitsPaths()))) {
      listed.place.warn(
          0,
          "the solution was made before limits on paths were enforced, so it is checked without"
              + " those in this file");
    }
    AdmissiblePaths admissible = new AdmissiblePaths(network);
    int count = Math.max(1, listed.periods().size());
    List<List<Demand>> demands =
        Stream.<List<Demand>>generate(() -> new ArrayList<>(listed.size() / count))
            .limit(count)
            .toList();
    List<List<DemandTraits>> traits =
        Stream.<List<DemandTraits>>generate(ArrayList::new).limit(count).toList();
    boolean withTraits = listed.hasTraits() && !options.has(FIRST_RULES);
    double scale = options.get(DEMAND_SCALE);
    int ways = options.has(MIRROR_DEMANDS) ? 2 : 1;
    for (int i = 0; i < listed.size(); i++) {
      double amount = listed.amount(i) * toCapacityUnit * scale;
      if (withTraits) {
        // A row of zero names its class too.
        traits(i);
      }
      int source = nodes[listed.source(i)];
      int target = nodes[listed.target(i)];
      for (int way = 0; way < ways && amount > 0 && source != target; way++) {
        Demand demand = new Demand(way == 0 ? source : target, way == 0 ? target : source, amount);
        demands.get(listed.period(i)).add(demand);
        if (withTraits) {
          DemandTraits own = traits(i, demand, admissible);
          DemandList.TunnelCell cell = listed.tunnels.get(i);
          traits
              .get(listed.period(i))
              .add(
                  cell == null
                      ? own
                      : tunnels
                          .of(cell, listed.line(i), demand, way > 0)
                          .map(own::withTunnel)
                          .orElse(own));
        }
      }
    }
    return IntStream.range(0, count)
        .mapToObj(
            p ->
                Period.of(listed.size() == 0 ? "" : listed.periods().get(p), demands.get(p))
                    .withTraits(traits.get(p)))
        .toList();
  }

  private DemandTraits traits(int i) {
    return listed.traits(i).trafficClass().isEmpty()
        ? listed.traits(i)
        : withKnownClass.computeIfAbsent(
            listed.traits(i),
            own ->
                own.withTrafficClass(
                    classes.ofDemand(own.trafficClass(), listed.place, listed.line(i))));
  }

  private DemandTraits traits(int i, Demand demand, AdmissiblePaths admissible)
      throws InputException {
    DemandTraits own = traits(i);
    if (options.has(IGNORE_LIMITS)) {
      return own.withMaxHops(Integer.MAX_VALUE).withMaxLatency(POSITIVE_INFINITY);
    }
    List<List<String>> paths = listed.admissiblePaths.get(i);
    return paths == null
        ? own
        : own.withAllowedPaths(admissible.byLinks(listed.place, listed.line(i), demand, paths));
  }

  private NodeLookup lookup() {
    return NodeLookup.withEndpoints(
        network,
        listed.place,
        listed.names(),
        listed.namesIds && !options.has(NODE_NAMES)
            ? options.with(NODE_NAMES, NodeNaming.ID)
            : options);
  }

  /**
   * Returns the node of each name. An unknown name is reported before an ambiguous one, which it
   * may explain.
   */
  private int[] nodes(NodeLookup lookup) throws InputException {
    List<String> names = listed.names();
    if (names.isEmpty()) {
      return new int[0];
    }
    boolean byZone = listed.namesZones && !draft.zones.isEmpty();
    if (listed.namesZones && !byZone && draft.format.equals("GMNS")) {
      listed.place.warn(
          0,
          "zones were taken to be the nodes of the same id, as no node.csv beside the links gives a"
              + " zone_id");
    }

    int[] nodes =
        names.stream()
            .mapToInt(
                name ->
                    byZone && network.endpoint(name).isEmpty()
                        ? nodeOfZone(name)
                        : lookup.findIfAny(name))
            .toArray();
    int faulty =
        IntStream.range(0, nodes.length)
            .filter(name -> nodes[name] < 0 && lookup.isUnknown(names.get(name)))
            .findFirst()
            .orElse(Ints.indexOf(nodes, -1));
    if (faulty >= 0) {
      int line =
          listed.line(
              IntStream.range(0, listed.size())
                  .filter(i -> listed.source(i) == faulty || listed.target(i) == faulty)
                  .findFirst()
                  .orElseThrow());
      if (byZone) {
        throw listed.place.error(
            line,
            "the zone "
                + Place.quote(names.get(faulty))
                + " has "
                + Figures.count(draft.zones.get(Names.loose(names.get(faulty))).size(), "node")
                + "; give it exactly one, or one whose node_type is centroid");
      }
      draft.missingAreas.ifPresent(lack -> draft.place.doubt(0, lack));
      lookup.find(line, names.get(faulty));
    }
    return nodes;
  }

  private int nodeOfZone(String zone) {
    List<Integer> nodes = draft.zones.get(Names.loose(zone));
    return nodes.size() == 1 ? nodes.get(0) : -1;
  }

  static List<Demand> allPairs(Place place, int nodes, double amount) throws InputException {
    if ((long) nodes * (nodes - 1) > Limits.MOST_DEMANDS) {
      throw place.error(
          0,
          "all pairs of "
              + nodes
              + " nodes are more than the limit of "
              + Limits.MOST_DEMANDS
              + " demands");
    }
    Limits.checkHeap(place, 0, (double) nodes * (nodes - 1) * Limits.BYTES_PER_ENTRY);
    List<Demand> demands = new ArrayList<>();
    for (int source = 0; source < nodes; source++) {
      for (int target = 0; target < nodes; target++) {
        if (source != target) {
          demands.add(new Demand(source, target, amount));
        }
      }
    }
    return demands;
  }
}
