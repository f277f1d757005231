package io.flowpack.io.internal.assembly;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.SetMultimap;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.NameLists;
import io.flowpack.io.internal.values.Names;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Finds the links that a row of a table names: by their circuit's name, by their ends, or by both.
 */
final class CircuitLookup {
  private final Place place;
  private final NodeLookup nodes;
  private final ListMultimap<Set<Integer>, Integer> byEnds = ArrayListMultimap.create();
  private final SetMultimap<String, Integer> byName = LinkedHashMultimap.create();
  private final SetMultimap<String, Integer> byLooseName = LinkedHashMultimap.create();

  CircuitLookup(Network network, Place place, List<String> nodeNames, Settings options) {
    this.place = place;
    nodes = new NodeLookup(network, place, nodeNames, options);
    for (int e = 0; e < network.links().size(); e++) {
      byEnds.put(
          ImmutableSet.of(network.links().get(e).source(), network.links().get(e).target()), e);
      LinkTraits traits = network.traits(e);
      for (String name :
          Iterables.concat(
              List.of(traits.name(), traits.circuit()),
              Maps.filterKeys(traits.notes(), Role.LINK_NAME::isNamedBy).values())) {
        if (!name.isEmpty()) {
          byName.put(name, e);
          byLooseName.put(Names.loose(name), e);
        }
      }
    }
  }

  int node(int line, String name) throws InputException {
    return nodes.find(line, name);
  }

  boolean hasNames() {
    return !byName.isEmpty();
  }

  /**
   * Returns at least one link. Either the ends or the circuit, which may be a list, may be empty.
   */
  List<Integer> find(int line, String source, String target, String circuit) throws InputException {
    if (!circuit.isEmpty() && source.isEmpty() && target.isEmpty()) {
      return named(line, circuit);
    }
    if (source.isEmpty() || target.isEmpty()) {
      throw place.error(line, "this row names neither a circuit nor two nodes");
    }
    List<Integer> links =
        new ArrayList<>(
            byEnds.get(ImmutableSet.of(nodes.find(line, source), nodes.find(line, target))));
    if (!circuit.isEmpty()) {
      links.retainAll(named(line, circuit));
    }
    if (links.isEmpty()) {
      throw place.error(
          line,
          "no link"
              + (circuit.isEmpty() ? "" : " called " + Place.quote(circuit))
              + " joins "
              + Place.quote(source)
              + " and "
              + Place.quote(target));
    }
    return links;
  }

  private List<Integer> named(int line, String cell) throws InputException {
    List<Integer> links = new ArrayList<>();
    List<String> listed = NameLists.parse(cell);
    for (String name :
        byLooseName.containsKey(Names.loose(cell)) || listed.isEmpty() ? List.of(cell) : listed) {
      Set<Integer> found =
          byName.containsKey(name) ? byName.get(name) : byLooseName.get(Names.loose(name));
      if (found.isEmpty()) {
        throw place.error(
            line,
            "no circuit is called "
                + Place.quote(name)
                + Names.nearest(name, byName.keySet().stream())
                    .map(nearest -> "; the nearest name is " + Place.quote(nearest))
                    .orElse("; the links have no names, which --column name=HEADING gives them"));
      }
      links.addAll(found);
    }
    return links;
  }
}
