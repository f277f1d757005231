package io.flowpack.io.internal.formats;

import static java.util.stream.Collectors.joining;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Json;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Reads NetworkX's node-link JSON, with TopoHub's demands. */
final class NodeLinkReader {
  private NodeLinkReader() {}

  static Draft read(Text text) throws InputException {
    Place place = text.place();
    Tree root = Json.parse(text);
    Draft draft = new Draft(place, "node-link JSON");
    Optional<Tree> nodes = root.find("nodes");
    List<Tree> linkLists =
        Stream.of("links", "edges").flatMap(name -> root.all(name).stream()).toList();
    if (nodes.isEmpty() || linkLists.size() != 1) {
      throw place.error(
          root.line, "a network in JSON needs \"nodes\", and either \"links\" or \"edges\"");
    }
    NodeAttributes declared = new NodeAttributes();
    int index = 0;
    for (Tree node : nodes.get().children) {
      Map<String, String> attributes = NodeAttributes.of(node, "id", "pos");
      List<Tree> position = node.find("pos").map(pos -> pos.children).orElse(List.of());
      if (position.size() >= 2) {
        attributes.put("longitude", position.get(0).text());
        attributes.put("latitude", position.get(1).text());
      }
      // Without ids, links name nodes by their place in the list.
      declared.add(
          node.line,
          node.find("id").map(NodeLinkReader::name).orElse(Integer.toString(index++)),
          attributes);
    }
    declared.declareIn(draft);
    String directed = root.textAt("directed");
    if (!directed.equals("true") && !directed.equals("false")) {
      place.warn(
          root.line,
          "\"directed\" is neither true nor false, so links are taken as undirected; --links"
              + " settles it");
    }
    for (Tree link : linkLists.get(0).children) {
      draft.addLink(
          link.line,
          link.find("source").map(NodeLinkReader::name).orElse(""),
          link.find("target").map(NodeLinkReader::name).orElse(""),
          Draft.model(directed.equals("true")),
          NodeAttributes.of(link, "source", "target"));
    }
    readDemands(root, draft);
    return draft;
  }

  /** A Python tuple that names a node arrives as a list, and pandas turns the node 7 into 7.0. */
  private static String name(Tree id) {
    return id.children.isEmpty()
        ? id.text().replaceFirst("^(\\d+)\\.0$", "$1")
        : id.children.stream().map(NodeLinkReader::name).collect(joining(", ", "(", ")"));
  }

  private static void readDemands(Tree root, Draft draft) throws InputException {
    AmountColumn amounts =
        new AmountColumn(draft.numbers, "demand", Optional.empty(), "", OptionalDouble.empty());
    for (Tree source :
        root.find("graph", "demands").map(demands -> demands.children).orElse(List.of())) {
      if (source.name.isEmpty() || !source.text().isEmpty()) {
        throw draft.place.error(
            source.line, "demands must map each source to its targets, and those to amounts");
      }
      for (Tree target : source.children) {
        draft.demands.add(
            target.line, source.name, target.name, amounts.read(target.text(), target.line));
      }
    }
    draft.demands.unit = amounts.finish();
  }
}
