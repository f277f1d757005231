package io.flowpack.io.internal.assembly;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the links that a counter measures. */
final class CountedLinks {
  /** The links that leave and reach a router's interface, or that join two nodes. */
  record End(List<Integer> outward, List<Integer> inward) {}

  private static final Pattern TYPE_AND_NUMBER = Pattern.compile("(\\d{0,3}[a-z]{1,40})(\\d.*)");

  private enum Likeness {
    SAME,
    SHORTENED,
    ABBREVIATED,
    NONE
  }

  private final Network network;
  private final Place place;
  private final boolean hasInterfaces;
  private final boolean earlierRules;
  private final NodeLookup nodes;
  private final CircuitLookup circuits;
  private final Map<Integer, ImmutableIntArray> circuitOf = new HashMap<>();
  private final ListMultimap<Integer, Integer> leaving = ArrayListMultimap.create();
  private final ListMultimap<String, Integer> byAddress = ArrayListMultimap.create();

  CountedLinks(Network network, Place place, List<String> nodeNames, Settings options) {
    this.network = network;
    this.place = place;
    hasInterfaces = hasInterfaces(network);
    earlierRules = options.has(EARLIER_RULES);
    nodes = new NodeLookup(network, place, nodeNames, options);
    circuits =
        new CircuitLookup(network, new Place(place.name(), new ArrayList<>()), nodeNames, options);
    network
        .circuits()
        .forEach(circuit -> circuit.links().forEach(e -> circuitOf.put(e, circuit.links())));
    for (int e : new TreeSet<>(circuitOf.keySet())) {
      leaving.put(link(e).source(), e);
      byAddress.put(note(network, e, Role.ADDRESS), e);
    }
    byAddress.removeAll("");
  }

  static boolean hasInterfaces(Network network) {
    return IntStream.range(0, network.links().size())
        .anyMatch(e -> !note(network, e, Role.INTERFACE).isEmpty());
  }

  private static String note(Network network, int link, Role role) {
    return requireNonNull(network.traits(link).notes().getOrDefault(role.toString(), ""));
  }

  private Link link(int index) {
    return network.links().get(index);
  }

  End between(int line, String source, String target, String name) throws InputException {
    List<Integer> links = circuits.find(line, source, target, circuits.hasNames() ? name : "");
    checkOneWay(line, links);
    int from = nodes.find(line, source);
    return new End(
        links.stream().filter(e -> link(e).source() == from).toList(),
        links.stream().filter(e -> link(e).source() != from).toList());
  }

  boolean areParallel(String source, String target) {
    int to = nodes.findIfAny(target);
    return leaving.get(nodes.findIfAny(source)).stream().filter(e -> link(e).target() == to).count()
        > 1;
  }

  private void checkOneWay(int line, List<Integer> links) throws InputException {
    if (links.stream().anyMatch(e -> link(e).shared())) {
      throw place.error(
          line,
          "a counter measures one direction, but this link is two-way on one capacity; add --links"
              + " duplex");
    }
  }

  Optional<End> atAddress(int line, String address) throws InputException {
    if (byAddress.isEmpty()) {
      throw place.error(
          line,
          "the links have no addresses or interface names; for a router's database, --interfaces"
              + " gives them");
    }
    return end(line, byAddress.get(Names.bareAddress(address)));
  }

  /**
   * An interface goes by its name, or else by a short form of it, such as Te0/1, BE1, or xe-0/0/1
   * for its unit 0.
   */
  Optional<End> atInterface(int line, String router, String name) throws InputException {
    List<Integer> links =
        nodes.isUnknown(router) ? List.of() : leaving.get(nodes.find(line, router));
    if (!hasInterfaces) {
      throw place.error(
          line,
          "the links have no interface names; for a router's database, --interfaces gives them");
    }
    for (Likeness wanted :
        earlierRules
            ? List.of(Likeness.SAME, Likeness.SHORTENED)
            : List.of(Likeness.SAME, Likeness.SHORTENED, Likeness.ABBREVIATED)) {
      List<Integer> named =
          links.stream()
              .filter(e -> likeness(note(network, e, Role.INTERFACE), name) == wanted)
              .toList();
      if (!named.isEmpty()) {
        return end(line, named);
      }
    }
    return Optional.empty();
  }

  private static Likeness likeness(String one, String other) {
    Matcher first = TYPE_AND_NUMBER.matcher(plain(one));
    Matcher second = TYPE_AND_NUMBER.matcher(plain(other));
    if (!other.isEmpty() && one.equals(other)) {
      return Likeness.SAME;
    }
    if (!first.matches() || !second.matches() || !first.group(2).equals(second.group(2))) {
      return Likeness.NONE;
    }
    String type = first.group(1);
    String otherType = second.group(1);
    if (type.startsWith(otherType) || otherType.startsWith(type)) {
      return Likeness.SHORTENED;
    }
    return abbreviates(type, otherType) || abbreviates(otherType, type)
        ? Likeness.ABBREVIATED
        : Likeness.NONE;
  }

  /**
   * Whether both start alike and its letters stand in the other in order, as BE's do in
   * Bundle-Ether.
   */
  private static boolean abbreviates(String letters, String whole) {
    int at = whole.charAt(0) == letters.charAt(0) ? 0 : -1;
    for (int i = 1; i < letters.length() && at >= 0; i++) {
      at = whole.indexOf(letters.charAt(i), at + 1);
    }
    return at >= 0;
  }

  private static String plain(String name) {
    return Ascii.toLowerCase(name).replaceAll("[ -]|\\.0$", "");
  }

  private Optional<End> end(int line, List<Integer> outward) throws InputException {
    if (outward.isEmpty()) {
      return Optional.empty();
    }
    checkOneWay(line, outward);
    int node = link(outward.get(0)).source();
    ImmutableIntArray circuit = requireNonNull(circuitOf.get(outward.get(0)));
    if (!outward.equals(circuit.stream().filter(e -> link(e).source() == node).boxed().toList())) {
      throw place.error(
          line,
          "several links have this interface or address, so it is unclear which of them the row"
              + " measures");
    }
    return Optional.of(
        new End(outward, circuit.stream().filter(e -> link(e).target() == node).boxed().toList()));
  }
}
