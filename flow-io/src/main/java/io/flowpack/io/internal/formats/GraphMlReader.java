package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.LINKS;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Numerals;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads GraphML as NetworkX, Gephi, yEd, igraph and the Topology Zoo write it. */
final class GraphMlReader {
  private final Draft draft;
  private final Tree root;
  private final NodeAttributes nodes = new NodeAttributes();
  private Set<String> linked = Set.of();
  private int firstWithoutArrow;
  private final Map<String, String> nameByKey = new HashMap<>();
  private final Map<String, String> nodeDefaults = new LinkedHashMap<>();
  private final Map<String, String> edgeDefaults = new LinkedHashMap<>();

  GraphMlReader(Place place, Tree root) {
    this.root = root;
    draft = new Draft(place, "GraphML");
  }

  Draft read(Roles roles) throws InputException {
    root.descendants().filter(part -> part.name.equals("key")).forEach(this::declare);
    linked =
        root.descendants()
            .filter(part -> part.name.equals("edge"))
            .flatMap(edge -> Stream.of(edge.attribute("source"), edge.attribute("target")))
            .collect(Collectors.toSet());
    List<Tree> graphs = root.all("graph");
    if (graphs.size() != 1) {
      throw draft.place.error(root.line, "there must be one graph, but there are " + graphs.size());
    }
    Tree graph = graphs.get(0);
    boolean kindIsOpen = !roles.options.has(LINKS);
    if (kindIsOpen
        && graph.attribute("edgedefault").isEmpty()
        && graph.all("edge").stream().anyMatch(edge -> edge.attribute("directed").isEmpty())) {
      draft.place.doubt(
          graph.line,
          "the graph has no edgedefault; say what its edges are with --links directed, shared or"
              + " duplex");
    }
    // Edges may come before their nodes, even those of another group.
    readNodes(graph);
    nodes.declareIn(draft, roles);
    readEdges(graph, false);
    if (kindIsOpen && firstWithoutArrow > 0) {
      draft.place.warn(
          firstWithoutArrow,
          "edges drawn with no arrow or with two were read as two-way on one capacity; --links"
              + " settles it");
    }
    return draft;
  }

  private void declare(Tree key) {
    String name =
        key.attribute("attr.name").isEmpty() ? key.attribute("id") : key.attribute("attr.name");
    nameByKey.put(key.attribute("id"), name);
    String standard = key.textAt("default");
    // A default capacity for all elements is meant for the edges.
    boolean forNodes =
        key.attribute("for").equals("node")
            || (Set.of("", "all").contains(key.attribute("for")) && !Role.CAPACITY.isNamedBy(name));
    if (!standard.isEmpty() && forNodes) {
      nodeDefaults.put(name, standard);
    }
    if (!standard.isEmpty() && Set.of("", "all", "edge").contains(key.attribute("for"))) {
      edgeDefaults.put(name, standard);
    }
  }

  private void readNodes(Tree graph) throws InputException {
    for (Tree node : graph.all("node")) {
      // A group is only a box around nodes, unless a link ends at it.
      if (node.all("graph").isEmpty() || linked.contains(node.attribute("id"))) {
        nodes.add(node.line, node.attribute("id"), attributes(node, nodeDefaults));
      }
      for (Tree group : node.all("graph")) {
        readNodes(group);
      }
    }
  }

  private void readEdges(Tree graph, boolean inherited) throws InputException {
    boolean standard = isDirected(graph, "edgedefault", inherited);
    for (Tree part : graph.children) {
      if (part.name.equals("hyperedge")) {
        throw draft.place.error(part.line, "hyperedges are not supported");
      }
      if (part.name.equals("edge")) {
        readEdge(part, isDirected(part, "directed", standard));
      }
      for (Tree group : part.all("graph")) {
        readEdges(group, standard);
      }
    }
  }

  /** yEd calls every graph directed, and shows what was meant in its arrows. */
  private void readEdge(Tree edge, boolean directed) throws InputException {
    Optional<Tree> arrows =
        edge.descendants()
            .filter(
                part ->
                    directed && edge.attribute("directed").isEmpty() && part.name.equals("Arrows"))
            .findFirst();
    boolean forward = arrows.isEmpty() || !arrows.get().attribute("target").equals("none");
    boolean backward =
        arrows.isPresent() && !Set.of("", "none").contains(arrows.get().attribute("source"));
    boolean reversed = backward && !forward;
    if (forward == backward && firstWithoutArrow == 0) {
      firstWithoutArrow = edge.line;
    }
    draft.addLink(
        edge.line,
        edge.attribute(reversed ? "target" : "source"),
        edge.attribute(reversed ? "source" : "target"),
        Draft.model(directed && forward != backward),
        attributes(edge, edgeDefaults));
  }

  private boolean isDirected(Tree element, String attribute, boolean standard)
      throws InputException {
    return switch (Ascii.toLowerCase(element.attribute(attribute))) {
      case "" -> standard;
      case "directed", "true", "1" -> true;
      case "undirected", "false", "0" -> false;
      default ->
          throw draft.place.error(
              element.line,
              "cannot understand " + attribute + "=" + Place.quote(element.attribute(attribute)));
    };
  }

  private Map<String, String> attributes(Tree element, Map<String, String> defaults)
      throws InputException {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Tree data : element.all("data")) {
      String name =
          requireNonNull(nameByKey.getOrDefault(data.attribute("key"), data.attribute("key")));
      // igraph writes NaN for an attribute that an edge does not have.
      if (!data.text().isEmpty() && !data.text().equals("NaN") && data.children.isEmpty()) {
        String earlier = attributes.put(name, data.text());
        if (earlier != null && !earlier.equals(data.text()) && Role.CAPACITY.isNamedBy(name)) {
          throw draft.place.error(
              data.line, "the attribute " + Place.quote(name) + " has two values");
        }
        if (earlier != null && !earlier.equals(data.text()) && Role.RISK_GROUP.isNamedBy(name)) {
          attributes.put(name, earlier + ";" + data.text());
        }
      }
      data.descendants().forEach(drawing -> addDrawing(drawing, attributes));
    }
    defaults.forEach(attributes::putIfAbsent);
    return attributes;
  }

  /** yEd keeps labels and positions in its drawing, where y grows downwards. */
  private static void addDrawing(Tree drawing, Map<String, String> attributes) {
    if ((drawing.name.equals("NodeLabel") || drawing.name.equals("EdgeLabel"))
        && !drawing.text().isEmpty()) {
      attributes.putIfAbsent("label", drawing.text());
    } else if (drawing.name.equals("Geometry")) {
      attributes.putIfAbsent("x", drawing.attribute("x"));
      attributes.putIfAbsent(
          "y", Double.toString(-Numerals.parse(drawing.attribute("y"), DecimalMark.POINT)));
    }
  }
}
