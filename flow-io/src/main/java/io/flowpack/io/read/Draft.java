package io.flowpack.io.read;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.text.Document;
import io.flowpack.io.internal.text.Limits;
import io.flowpack.io.internal.text.NumberReader;
import io.flowpack.io.internal.text.Place;
import io.flowpack.io.internal.text.Row;
import io.flowpack.model.LinkModel;
import io.flowpack.model.Node;
import io.flowpack.model.Objective;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a network file says, before options are applied. Every format's reader fills one of these.
 */
final class Draft {
  /** A link, with the text of its attributes by name. */
  record RawLink(
      int line, int source, int target, LinkModel model, Map<String, String> attributes) {}

  final Place place;
  final String format;
  final List<Node> nodes = new ArrayList<>();
  final List<RawLink> links = new ArrayList<>();
  final Set<String> attributeNames = new LinkedHashSet<>();

  /** The demands that the same file holds. */
  final DemandList demands;

  /** The workbook, if another of its sheets holds demands. */
  Optional<Document> workbook = Optional.empty();

  /** Amounts that are one commodity, by node: positive for a supply and negative for a sink. */
  final Map<Integer, Double> supplies = new TreeMap<>();

  Optional<Objective> objective = Optional.empty();
  NumberReader numbers;

  /** Whether a link that states no capacity has none, as in SNDlib, rather than an unknown one. */
  boolean missingCapacityIsZero;

  /** Whether every link should have every attribute, as the rows of a table do. */
  boolean tabular;

  private final Map<String, Integer> indexById = new HashMap<>();

  Draft(Place place, String format) {
    this.place = place;
    this.format = format;
    numbers = new NumberReader(place);
    demands = new DemandList(place);
  }

  /** What a file calls undirected is shared. */
  static LinkModel model(boolean directed) {
    return directed ? LinkModel.DIRECTED : LinkModel.SHARED;
  }

  void addNode(int line, Node node) throws InputException {
    if (node.id().isEmpty()) {
      throw place.error(line, "a node has no name");
    }
    if (nodes.size() == Limits.MOST_NODES) {
      throw place.error(line, "there are more nodes than the limit of " + Limits.MOST_NODES);
    }
    if (indexById.putIfAbsent(node.id(), nodes.size()) != null) {
      throw place.error(line, "the node " + Place.quote(node.id()) + " is declared twice");
    }
    nodes.add(node);
  }

  /** For formats in which naming a node declares it. */
  void ensureNode(int line, String id) throws InputException {
    if (!indexById.containsKey(id)) {
      addNode(line, Node.of(id));
    }
  }

  int index(int line, String id) throws InputException {
    Integer index = indexById.get(id);
    if (index == null) {
      throw place.error(
          line,
          id.isEmpty()
              ? "a link lacks one of its ends"
              : "the node " + Place.quote(id) + " is not declared");
    }
    return index;
  }

  void addLink(
      int line, String source, String target, LinkModel model, Map<String, String> attributes)
      throws InputException {
    links.add(new RawLink(line, index(line, source), index(line, target), model, attributes));
    attributeNames.addAll(attributes.keySet());
  }

  /** Refuses a file whose header announces another number of things than it holds. */
  static void checkCount(Place place, int line, String things, long stated, int found)
      throws InputException {
    if (stated != found) {
      throw place.error(
          line,
          "this line announces "
              + stated
              + " "
              + things
              + ", but there are "
              + found
              + (found < stated ? "; the file may be cut off" : ""));
    }
  }

  /** Refuses a line that does not have the words that its kind needs. */
  static void checkWords(Place place, Row row, int least, int most, String expected)
      throws InputException {
    if (row.size() < least || row.size() > most) {
      throw place.error(
          row.line(),
          "expected " + expected + ", but found " + Place.quote(String.join(" ", row.cells())));
    }
  }
}
