package io.flowpack.io.internal.formats;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Assumption;
import io.flowpack.model.LinkModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads Gephi's GEXF. JGraphT's importer would drop attribute defaults, positions and line numbers.
 */
final class GexfReader {
  private final Tree graph;

  private GexfReader(Tree graph) {
    this.graph = graph;
  }

  static Draft read(Place place, Tree root, Roles roles) throws InputException {
    Tree graph = root.find("graph").orElseThrow(() -> place.error(root.line, "there is no graph"));
    GexfReader reader = new GexfReader(graph);
    Draft draft = new Draft(place, "GEXF");
    if (graph.attribute("mode").equals("dynamic")
        && graph
            .descendants()
            .filter(part -> !part.name.equals("graph"))
            .anyMatch(
                part ->
                    Stream.of("start", "end", "timestamp")
                        .anyMatch(time -> !part.attribute(time).isEmpty()))) {
      place.doubt(
          graph.line,
          "the graph changes over time; export one moment of it",
          Assumption.LAST_VALUES);
    }
    NodeAttributes nodes = new NodeAttributes();
    Set<String> linked =
        reader.all("edge").stream()
            .flatMap(edge -> Stream.of(edge.attribute("source"), edge.attribute("target")))
            .collect(Collectors.toSet());
    Set<String> groups =
        Stream.concat(
                reader.all("node").stream().map(node -> node.attribute("pid")),
                reader.all("parent").stream().map(parent -> parent.attribute("for")))
            .collect(Collectors.toSet());
    List<Tree> declared = reader.declared("node");
    for (Tree node : reader.all("node")) {
      Map<String, String> attributes = values(node, declared, "label");
      node.find("position")
          .ifPresent(
              at -> {
                attributes.putIfAbsent("x", at.attribute("x"));
                attributes.putIfAbsent("y", at.attribute("y"));
              });
      // A group is only a box around nodes, unless a link ends at it.
      if ((!groups.contains(node.attribute("id")) && node.find("nodes").isEmpty())
          || linked.contains(node.attribute("id"))) {
        nodes.add(node.line, node.attribute("id"), attributes);
      }
    }
    nodes.declareIn(draft, roles);
    declared = reader.declared("edge");
    for (Tree edge : reader.all("edge")) {
      String type =
          edge.attribute("type").isEmpty()
              ? graph.attribute("defaultedgetype")
              : edge.attribute("type");
      LinkModel model =
          switch (type) {
            case "directed" -> LinkModel.DIRECTED;
            case "", "undirected" -> LinkModel.SHARED;
            case "mutual" -> LinkModel.DUPLEX;
            default ->
                throw place.error(
                    edge.line,
                    "the edge type "
                        + Place.quote(type)
                        + " is none of directed, undirected and mutual");
          };
      draft.addLink(
          edge.line,
          edge.attribute("source"),
          edge.attribute("target"),
          model,
          values(edge, declared, "weight", "label", "kind"));
    }
    return draft;
  }

  private List<Tree> all(String name) {
    return graph.descendants().filter(part -> part.name.equals(name)).toList();
  }

  private List<Tree> declared(String kind) {
    return graph.all("attributes").stream()
        .filter(list -> list.attribute("class").equals(kind))
        .flatMap(list -> list.children.stream())
        .toList();
  }

  private static Map<String, String> values(Tree element, List<Tree> declared, String... builtIns) {
    Map<String, String> byId = new LinkedHashMap<>();
    element
        .all("attvalues")
        .forEach(
            list ->
                list.children.forEach(
                    value ->
                        byId.put(
                            value.attribute(value.attribute("for").isEmpty() ? "id" : "for"),
                            value.attribute("value"))));
    Map<String, String> values = new LinkedHashMap<>();
    for (Tree attribute : declared) {
      String value = byId.remove(attribute.attribute("id"));
      values.put(attribute.attribute("title"), value == null ? attribute.textAt("default") : value);
    }
    values.putAll(byId);
    for (String builtIn : builtIns) {
      if (!element.attribute(builtIn).isEmpty()) {
        values.put(builtIn, element.attribute(builtIn));
      }
    }
    return values;
  }
}
