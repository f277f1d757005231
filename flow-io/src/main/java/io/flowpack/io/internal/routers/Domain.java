package io.flowpack.io.internal.routers;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import io.flowpack.io.InputException;
import io.flowpack.io.RoutingArea;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Area;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The areas or levels of a dump as one network, with each router once. */
final class Domain {
  private static final int MOST_NAMED = 6;

  final List<Database> databases;
  final Omissions omissions = new Omissions();

  /** Each as its first database has it. */
  final Map<String, Vertex> routers = new LinkedHashMap<>();

  final List<Circuit> circuits = new ArrayList<>();

  /** By router, the databases that have it. */
  private final ListMultimap<String, Database> areasOf = ArrayListMultimap.create();

  /** By OSPF router, the area that has its own address. */
  private final Map<String, String> homes = new HashMap<>();

  Domain(List<Database> databases, Place place, boolean earlierRules) throws InputException {
    this.databases = databases;
    databases.forEach(this::addRouters);
    for (Database database : databases) {
      // The circuits of level 2 that no circuit of level 1 has turned out to be.
      ListMultimap<Set<String>, Circuit> unmatched =
          ArrayListMultimap.create(
              Multimaps.index(isOspf() ? List.<Circuit>of() : circuits, Domain::routersOn));
      for (Circuit own :
          TwoWayCheck.circuits(database.vertices(), place, database.omissions(), earlierRules)) {
        Circuit circuit =
            new Circuit(
                own.ports().stream()
                    .map(
                        port ->
                            new Circuit.Port(
                                requireNonNull(routers.get(port.router().id)), port.link()))
                    .toList(),
                own.segment());
        Optional<Circuit> same =
            unmatched.get(routersOn(circuit)).stream()
                .filter(other -> mayBeOne(circuit, other))
                .findFirst();
        if (same.isPresent()) {
          unmatched.remove(routersOn(circuit), same.get());
          joinLevels(same.get(), circuit);
        } else {
          add(circuit, database, unmatched.values());
        }
      }
      omissions.addAll(database.omissions());
    }
  }

  private boolean isOspf() {
    return databases.get(0).scope().ospf();
  }

  private void addRouters(Database database) {
    for (Vertex vertex : Iterables.filter(database.vertices(), each -> !each.isSegment)) {
      Vertex known = routers.computeIfAbsent(vertex.id, first -> vertex);
      known.aliases.addAll(vertex.aliases);
      known.overloaded |= vertex.overloaded;
      known.isBorder |= vertex.isBorder;
      known.statesNarrowMetrics |= vertex.statesNarrowMetrics;
      areasOf.put(vertex.id, database);
      if (vertex.isAtHome) {
        homes.putIfAbsent(vertex.id, database.areaAsPrinted());
      }
    }
  }

  private static Set<String> routersOn(Circuit circuit) {
    return circuit.ports().stream().map(port -> port.router().id).collect(Collectors.toSet());
  }

  private static Adjacency endAt(Circuit circuit, Vertex router) {
    return circuit.ports().stream()
        .filter(port -> port.router().equals(router))
        .findFirst()
        .orElseThrow()
        .link();
  }

  /** Between the same routers, only what an end states can tell two circuits apart. */
  private static boolean mayBeOne(Circuit one, Circuit other) {
    return one.ports().size() == other.ports().size()
        && one.ports().stream().allMatch(port -> port.link().mayBe(endAt(other, port.router())));
  }

  private static void joinLevels(Circuit inLevelTwo, Circuit inLevelOne) {
    for (Circuit.Port port : inLevelTwo.ports()) {
      Adjacency lower = endAt(inLevelOne, port.router());
      port.link().absorb(lower);
      port.link().address = port.link().address.isEmpty() ? lower.address : port.link().address;
      port.link().placing.put("isis_level", Area.BOTH_LEVELS.name());
      if (lower.metric != port.link().metric) {
        port.link().placing.put("level_1_weight", Integer.toString(Math.max(1, lower.metric)));
      }
    }
  }

  private void add(Circuit circuit, Database database, Collection<Circuit> ofOtherLevel) {
    circuits.add(circuit);
    for (Circuit.Port port : databases.size() > 1 ? circuit.ports() : List.<Circuit.Port>of()) {
      port.link().placing.put(isOspf() ? "area" : "isis_level", database.areaAsPrinted());
      if (areasOf.get(port.router().id).size() > 1 && homes.containsKey(port.router().id)) {
        port.link().placing.put("source_home_area", homes.get(port.router().id));
      }
    }
    if (ofOtherLevel.stream()
        .anyMatch(
            other ->
                !(other.segment().isEmpty() && circuit.segment().isEmpty())
                    && sharePorts(circuit, other))) {
      omissions.add(
          Omissions.Effect.UNMODELLED,
          "shared segments on which the two levels have different routers",
          circuit.ports().get(0).link().line,
          circuit.ports().get(0).router().id);
    }
  }

  private static boolean sharePorts(Circuit one, Circuit other) {
    return one.segment().equals(other.segment())
        || one.ports().stream()
            .anyMatch(
                port ->
                    !port.link().address.isEmpty()
                        && other.ports().stream()
                            .anyMatch(far -> far.link().address.equals(port.link().address)));
  }

  /**
   * Says whose dumps are needed, if some router borders on an area or a level that none of the
   * databases is.
   */
  Optional<String> missingAreas() {
    List<String> borders =
        routers.values().stream()
            .filter(
                router ->
                    router.isBorder
                        && !router.flushed
                        && (isOspf()
                            ? areasOf.get(router.id).size() < 2
                            : areasOf.get(router.id).stream()
                                .allMatch(each -> each.scope().area().equals("1"))))
            .map(router -> router.label)
            .toList();
    return borders.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Labels.some(borders, MOST_NAMED)
                + (borders.size() == 1 ? " is" : " are")
                + (isOspf() ? " also in an area" : " attached to a level 2")
                + " that the dump does not hold; add the database of "
                + borders.get(0)
                + " to this file, or choose what it holds with --area");
  }

  RoutingArea toArea(boolean narrowMetrics, boolean fromJunos) {
    return databases
        .get(0)
        .scope()
        .toArea(
            databases.stream()
                .map(Database::areaAsPrinted)
                .sorted(
                    Comparator.comparing(String::length).thenComparing(Comparator.naturalOrder()))
                .collect(joining(", ")),
            narrowMetrics,
            fromJunos);
  }

  boolean hasOnly(Adjacency.Kind kind) {
    return databases.stream().allMatch(each -> each.hasOnly(kind));
  }
}
