package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;
import static io.flowpack.io.internal.options.ReadingOptions.LINKS;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Json;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.draft.AmountColumn;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Settings;
import io.flowpack.io.internal.values.DecimalMark;
import io.flowpack.io.internal.values.Numerals;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads NetworkX's node-link JSON, with TopoHub's demands, and that of Cytoscape, Gephi and
 * containerlab.
 */
final class NodeLinkReader {
  private static final ImmutableSet<String> READ =
      ImmutableSet.of("nodes", "links", "edges", "elements", "graph");

  private NodeLinkReader() {}

  static Draft read(Text text, Roles roles) throws InputException {
    Place place = text.place();
    Tree root = Json.parse(text);
    Draft draft = new Draft(place, "node-link JSON");
    Tree graph = root.find("elements").orElse(root);
    boolean cytoscape = root.find("elements").isPresent();
    // Cytoscape may list nodes and edges together.
    boolean together =
        cytoscape && graph.children.stream().allMatch(element -> element.name.isEmpty());
    List<Tree> linkLists =
        Stream.of("links", "edges").flatMap(name -> graph.all(name).stream()).toList();
    if (!together && (graph.find("nodes").isEmpty() || linkLists.size() != 1)) {
      throw place.error(
          root.line, "a network in JSON needs \"nodes\", and either \"links\" or \"edges\"");
    }
    Predicate<Tree> isEdge = element -> element.find("data", "source").isPresent();
    List<Tree> nodes =
        together
            ? graph.children.stream().filter(isEdge.negate()).toList()
            : graph.find("nodes").orElseThrow().children;
    List<Tree> links =
        together ? graph.children.stream().filter(isEdge).toList() : linkLists.get(0).children;
    UnaryOperator<Tree> data =
        element -> fields(element, cytoscape, roles.options).withPartsOf("endpoints");
    String id = idField(Lists.transform(nodes, data::apply), links.stream().map(data));
    draft.uses.found(
        "field",
        root.children.stream()
            .filter(field -> !field.children.isEmpty())
            .map(field -> field.name)
            .filter(name -> !READ.contains(name))
            .toList());
    NodeAttributes declared = new NodeAttributes();
    int index = 0;
    for (Tree element : nodes) {
      Tree node = data.apply(element);
      Map<String, String> attributes = NodeAttributes.of(node, id, "pos");
      List<Tree> position = node.find("pos").map(pos -> pos.children).orElse(List.of());
      if (position.size() >= 2) {
        attributes.put("longitude", position.get(0).text());
        attributes.put("latitude", position.get(1).text());
      }
      // Cytoscape's y grows downwards.
      element
          .find("position")
          .filter(at -> cytoscape)
          .ifPresent(
              at -> {
                attributes.putIfAbsent("x", at.textAt("x"));
                attributes.putIfAbsent(
                    "y", Double.toString(-Numerals.parse(at.textAt("y"), DecimalMark.POINT)));
              });
      declared.add(
          node.line,
          node.find(id)
              .map(NodeLinkReader::name)
              .orElse(element.name.isEmpty() ? Integer.toString(index++) : element.name),
          attributes);
    }
    declared.declareIn(draft, roles);
    // Gephi's JSON has a type, and in a mixed graph marks the edges that are undirected.
    String type = root.textAt("options", "type");
    String directed =
        type.matches("(un)?directed|mixed")
            ? Boolean.toString(!type.equals("undirected"))
            : root.textAt("directed");
    if (!directed.equals("true") && !directed.equals("false") && !roles.options.has(LINKS)) {
      place.doubt(
          root.line,
          "\"directed\" is neither true nor false; say what the links are with --links directed,"
              + " shared or duplex");
    }
    for (Tree element : links) {
      Tree link = data.apply(element);
      String source = end(link, "source", Role.SOURCE, roles, draft);
      String target = end(link, "target", Role.TARGET, roles, draft);
      draft.addLink(
          link.line,
          link.find(source).map(NodeLinkReader::name).orElse(""),
          link.find(target).map(NodeLinkReader::name).orElse(""),
          Draft.model(
              directed.equals("true")
                  && !(type.equals("mixed") && link.textAt("undirected").equals("true"))),
          NodeAttributes.of(link, source, target));
    }
    readDemands(root, draft);
    return draft;
  }

  /**
   * Returns "id", or else the field that holds the names that links use. Without one, links name
   * nodes by their keys in an object, or their places in a list.
   */
  private static String idField(List<Tree> nodes, Stream<Tree> links) {
    if (nodes.stream().anyMatch(node -> node.find("id").isPresent())) {
      return "id";
    }
    Set<String> sources =
        links
            .flatMap(link -> link.children.stream())
            .filter(end -> Role.SOURCE.isNamedBy(end.name))
            .map(NodeLinkReader::name)
            .collect(Collectors.toSet());
    return nodes.stream()
        .flatMap(node -> node.children.stream())
        .filter(
            field ->
                sources.contains(name(field))
                    && (field.name.equals("key") || Ints.tryParse(name(field)) == null))
        .map(field -> field.name)
        .findFirst()
        .orElse("id");
  }

  /**
   * Cytoscape keeps an element's fields under "data", and Gephi most of them under "attributes".
   */
  private static Tree fields(Tree element, boolean cytoscape, Settings options) {
    if (cytoscape) {
      return element.find("data").orElse(element);
    }
    return options.has(EARLIER_RULES) ? element : element.withPartsOf("attributes");
  }

  /** Returns the field that holds one end of a link. */
  private static String end(Tree link, String usual, Role role, Roles roles, Draft draft)
      throws InputException {
    if (link.find(usual).isPresent() && !roles.hasChoiceFor(role)) {
      return usual;
    }
    List<String> fields = Lists.transform(link.children, field -> field.name);
    String found = roles.needed(role, fields, draft.place, link.line);
    draft.uses.use(draft.kindOfAttribute(), found, usual);
    return found;
  }

  /** A Python tuple that names a node arrives as a list, and pandas turns the node 7 into 7.0. */
  private static String name(Tree end) {
    // An end may be an object, with the node and its interface.
    Tree id = end.find("node").or(() -> end.find("id")).orElse(end);
    return id.children.isEmpty()
        ? id.text().replaceFirst("^(\\d+)\\.0$", "$1")
        : id.children.stream().map(NodeLinkReader::name).collect(joining(", ", "(", ")"));
  }

  private static void readDemands(Tree root, Draft draft) throws InputException {
    AmountColumn amounts =
        AmountColumn.ofTraffic(draft.numbers, Settings.NONE, "", OptionalDouble.empty());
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
