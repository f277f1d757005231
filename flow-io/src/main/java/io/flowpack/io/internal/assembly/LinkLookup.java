package io.flowpack.io.internal.assembly;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.edits.Column;
import io.flowpack.io.internal.edits.Edit;
import io.flowpack.io.internal.wording.Labels;
import io.flowpack.model.Link;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.planning.Scenarios;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Set;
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

  Network withEveryLink() {
    return Network.of(network.nodes(), links).withTraits(traits);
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

  boolean hasNamed(int source, int target, String name) {
    return at(source).stream()
        .anyMatch(
            e -> links.get(e).opposite(source) == target && traits.get(e).name().equals(name));
  }

  /** Returns at least one link. */
  List<Integer> find(Edit edit, int source, int target) throws InputException {
    List<Integer> ever =
        linksAt.get(source).stream().filter(e -> links.get(e).opposite(source) == target).toList();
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

  /**
   * A circuit goes by the name of a link of it, or else by its number, which no removal changes.
   */
  private List<Integer> ofCircuit(Edit edit, List<Integer> between, String ends)
      throws InputException {
    String name = edit.get(Column.LINK);
    List<List<Integer>> circuits =
        Scenarios.circuits(
                Network.of(network.nodes(), Lists.transform(between, links::get))
                    .withTraits(Lists.transform(between, traits::get)))
            .stream()
            .map(circuit -> circuit.failedLinks().stream().mapToObj(between::get).toList())
            .toList();
    List<Integer> named =
        between.stream()
            .filter(
                e ->
                    traits.get(e).name().equals(name)
                        || traits.get(e).circuit().equals(Names.loose(name)))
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
    List<String> known = new ArrayList<>();
    for (List<Integer> circuit : circuits) {
      String number = "#" + (known.size() + 1);
      if (number.equals(name)) {
        return circuit;
      }
      known.add(
          Place.quote(
              traits.get(circuit.get(0)).name().isEmpty()
                  ? number
                  : traits.get(circuit.get(0)).name()));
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
