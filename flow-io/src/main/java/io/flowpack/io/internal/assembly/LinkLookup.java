package io.flowpack.io.internal.assembly;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.values.Names;
import io.flowpack.io.internal.wording.CircuitTags;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Finds the links that an edit names, among those that the edits before it have left. */
final class LinkLookup {
  private static final int MOST_NAMED = 5;

  private final Network network;

  /** By the editor's indices, with those that were removed. */
  private final List<Link> links;

  private final List<LinkTraits> traits = new ArrayList<>();
  private final BitSet removed = new BitSet();
  private final ListMultimap<Integer, Integer> linksAt = ArrayListMultimap.create();

  LinkLookup(Network network) {
    this.network = network;
    links = new ArrayList<>();
    IntStream.range(0, network.links().size())
        .forEach(e -> add(network.links().get(e), network.traits(e)));
  }

  void add(Link link, LinkTraits linkTraits) {
    linksAt.put(link.source(), links.size());
    if (link.source() != link.target()) {
      linksAt.put(link.target(), links.size());
    }
    links.add(link);
    traits.add(linkTraits);
  }

  void remove(int link) {
    removed.set(link);
  }

  boolean isOnSegment(int link) {
    return !traits.get(link).segment().isEmpty();
  }

  /** Returns every link that there has been. */
  List<Link> all() {
    return links;
  }

  /** Returns every link that there has been between the ends of one. */
  List<Integer> beside(int link) {
    return between(links.get(link).source(), links.get(link).target());
  }

  Network withEveryLink() {
    Network all = Network.of(network.nodes(), links).withTraits(traits);
    return network.rateUnit().isPresent()
        ? all.withRateUnit(network.rateUnit().getAsDouble())
        : all;
  }

  /** Returns the index that each of those has once the removed ones are gone, or −1. */
  int[] finalIndices() {
    int[] index = new int[links.size()];
    for (int e = 0, next = 0; e < index.length; e++) {
      index[e] = removed.get(e) ? -1 : next++;
    }
    return index;
  }

  List<Integer> at(int node) {
    return linksAt.get(node).stream().filter(e -> !removed.get(e)).toList();
  }

  boolean hasLoneOneWayLink(int source, int target) {
    return circuits(between(source, target)).stream()
        .anyMatch(circuit -> circuit.size() == 1 && !links.get(circuit.get(0)).shared());
  }

  int circuitCount(int source, int target) {
    return circuits(between(source, target)).size();
  }

  boolean hasNamed(int source, int target, String name) {
    return at(source).stream()
        .anyMatch(
            e -> links.get(e).opposite(source) == target && traits.get(e).name().equals(name));
  }

  /** Returns at least one link. */
  List<Integer> find(Edit edit, int source, int target) throws InputException {
    List<Integer> ever = between(source, target);
    String ends = label(source) + " and " + label(target);
    if (ever.isEmpty()) {
      throw edit.error("no link joins " + ends + "; " + neighbours(source, target));
    }
    List<Integer> found = edit.has(Column.LINK) ? ofCircuit(edit, ever, ends) : ever;
    if (edit.has(Column.ONE_WAY)) {
      if (found.stream().anyMatch(e -> links.get(e).shared() && !removed.get(e))) {
        throw edit.error(
            "a link between "
                + ends
                + " is two-way on one capacity, so it cannot change one way only; --links duplex"
                + " gives each way its own");
      }
      found = found.stream().filter(e -> links.get(e).source() == source).toList();
      if (found.isEmpty()) {
        throw edit.error(
            "no such link leads from "
                + label(source)
                + " to "
                + label(target)
                + ", only the other way");
      }
    }
    if (found.stream().allMatch(removed::get)) {
      throw edit.error("an earlier edit has removed what this one names between " + ends);
    }
    return found.stream().filter(e -> !removed.get(e)).toList();
  }

  private List<Integer> between(int source, int target) {
    return linksAt.get(source).stream()
        .filter(e -> links.get(e).opposite(source) == target)
        .toList();
  }

  private List<Integer> ofCircuit(Edit edit, List<Integer> between, String ends)
      throws InputException {
    String name = edit.get(Column.LINK);
    List<Integer> found = called(name, between);
    if (!found.isEmpty()) {
      return found;
    }
    List<String> known = new ArrayList<>();
    for (List<Integer> circuit : circuits(between)) {
      String own = traits.get(circuit.get(0)).name();
      known.add(Place.quote(own.isEmpty() ? "#" + (known.size() + 1) : own));
    }
    throw edit.error(
        "no circuit between "
            + ends
            + " is called "
            + Place.quote(name)
            + "; there "
            + (known.size() == 1 ? "is " : "are ")
            + Labels.some(known, MOST_NAMED));
  }

  private List<List<Integer>> circuits(List<Integer> between) {
    return CircuitTags.circuits(links, traits::get, between);
  }

  /**
   * A circuit goes by the name of a link of it, or else by its number, which no removal changes.
   */
  private List<Integer> called(String name, List<Integer> between) {
    List<List<Integer>> circuits = circuits(between);
    List<Integer> named =
        between.stream()
            .filter(
                e ->
                    traits.get(e).name().equals(name)
                        || Names.loose(traits.get(e).circuit()).equals(Names.loose(name)))
            .toList();
    named =
        !named.isEmpty()
            ? named
            : between.stream()
                .filter(e -> Names.loose(traits.get(e).name()).equals(Names.loose(name)))
                .toList();
    if (!named.isEmpty()) {
      // Where both directions bear the name, that pairs them, whatever their order.
      boolean bothWays = named.stream().map(e -> links.get(e).source()).distinct().count() > 1;
      Set<Integer> wanted = Set.copyOf(named);
      return bothWays
          ? named
          : circuits.stream()
              .filter(circuit -> !Collections.disjoint(circuit, wanted))
              .flatMap(List::stream)
              .toList();
    }
    return IntStream.range(0, circuits.size())
        .filter(c -> name.equals("#" + (c + 1)))
        .mapToObj(circuits::get)
        .findFirst()
        .orElse(List.of());
  }

  /**
   * Returns the cell of each link that its ends do not tell from all that there have been: a name
   * or a number for which {@link #find} gives that link and at most its reverse. It is empty if
   * there is no such cell. An added link goes by any name that it has. So an edit means the same
   * when one before it is taken back.
   */
  Map<Integer, String> cells() {
    Map<Integer, String> cells = new TreeMap<>();
    for (int e = 0; e < links.size(); e++) {
      String name = traits.get(e).name();
      if (!cells.containsKey(e) && !isOneCircuit(beside(e))) {
        addCells(beside(e), cells);
      }
      if (e >= network.links().size() && !name.isEmpty() && isOneCircuit(called(name, beside(e)))) {
        cells.put(e, name);
      }
    }
    return cells;
  }

  /** Names may pair the links otherwise than numbers do, so the two are not mixed. */
  private void addCells(List<Integer> between, Map<Integer, String> cells) {
    Map<Integer, String> byName =
        cellsAmong(between, Lists.transform(between, e -> traits.get(e).name()));
    cells.putAll(
        byName.size() == between.size()
            ? byName
            : cellsAmong(
                between,
                IntStream.rangeClosed(1, between.size())
                    .mapToObj(number -> "#" + number)
                    .toList()));
    between.forEach(e -> cells.putIfAbsent(e, ""));
  }

  private Map<Integer, String> cellsAmong(List<Integer> between, List<String> names) {
    Map<Integer, String> cells = new HashMap<>();
    for (String name : names) {
      List<Integer> found = name.isEmpty() ? List.of() : called(name, between);
      if (isOneCircuit(found) && found.stream().noneMatch(cells::containsKey)) {
        found.forEach(e -> cells.put(e, name));
      }
    }
    return cells;
  }

  /** Takes links between the same two nodes. */
  private boolean isOneCircuit(List<Integer> some) {
    return some.size() == 1
        || (some.size() == 2
            && some.stream().noneMatch(e -> links.get(e).shared())
            && links.get(some.get(0)).source() != links.get(some.get(1)).source());
  }

  private String neighbours(int node, int wanted) {
    List<String> others =
        new ArrayList<>(
            at(node).stream().map(e -> label(links.get(e).opposite(node))).distinct().toList());
    Names.nearest(label(wanted), others.stream())
        .ifPresent(nearest -> Collections.swap(others, 0, others.indexOf(nearest)));
    return label(node)
        + (others.isEmpty() ? " has no links" : " has links to " + Labels.some(others, MOST_NAMED));
  }

  private String label(int node) {
    return Place.quote(Labels.label(network, node));
  }
}
