package io.flowpack.io.internal.assembly;

import static java.util.stream.Collectors.joining;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Names;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Finds nodes by id or, failing that, by a label that only one node has. */
final class NodeLookup {
  private static final int REPEATED = -1;

  private final Network network;
  private final Map<String, Integer> byLabel = new HashMap<>();
  private final Map<String, Integer> found = new HashMap<>();
  private boolean warned;

  NodeLookup(Network network) {
    this.network = network;
    for (int node = 0; node < network.nodes().size(); node++) {
      byLabel.merge(network.nodes().get(node).label(), node, (first, second) -> REPEATED);
    }
  }

  int find(Place place, int line, String name) throws InputException {
    Integer node = found.get(name);
    if (node == null) {
      node = search(place, line, name);
      found.put(name, node);
    }
    return node;
  }

  private int search(Place place, int line, String name) throws InputException {
    OptionalInt byId = network.indexOf(name);
    Integer labelled = byLabel.get(name);
    if (byId.isPresent()) {
      if (labelled != null && labelled != REPEATED && labelled != byId.getAsInt() && !warned) {
        warned = true;
        place.warn(
            line,
            Place.quote(name)
                + " is one node's id and another's label; names are taken as ids first");
      }
      return byId.getAsInt();
    }
    if (labelled == null) {
      String hint =
          Names.nearest(
                  name,
                  network.nodes().stream().flatMap(node -> Stream.of(node.id(), node.label())))
              .map(nearest -> "; the nearest name is " + Place.quote(nearest))
              .orElse("");
      throw place.error(line, "the network has no node " + Place.quote(name) + hint);
    }
    if (labelled == REPEATED) {
      throw place.error(
          line,
          "several nodes are labelled "
              + Place.quote(name)
              + "; use one of their ids: "
              + network.nodes().stream()
                  .filter(node -> node.label().equals(name))
                  .limit(10)
                  .map(Node::id)
                  .collect(joining(", ")));
    }
    return labelled;
  }
}
