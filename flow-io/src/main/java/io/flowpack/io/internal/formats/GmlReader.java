package io.flowpack.io.internal.formats;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Gml;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import io.flowpack.io.internal.draft.Roles;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a graph in GML. */
final class GmlReader {
  private GmlReader() {}

  static Draft read(Text text, Roles roles) throws InputException {
    Draft draft = new Draft(text.place(), "GML");
    List<Tree> graphs = Gml.parse(text).all("graph");
    if (graphs.size() != 1) {
      throw text.place().error(0, "there must be one graph, but there are " + graphs.size());
    }
    Tree graph = graphs.get(0);
    NodeAttributes nodes = new NodeAttributes();
    for (Tree node : graph.all("node")) {
      Map<String, String> attributes = NodeAttributes.of(node, "id", "graphics");
      node.find("graphics")
          .map(NodeAttributes::of)
          .ifPresent(drawing -> drawing.forEach(attributes::putIfAbsent));
      if (!node.textAt("isGroup").equals("1")) {
        nodes.add(node.line, node.textAt("id"), attributes);
      }
    }
    nodes.declareIn(draft, roles);
    boolean oneWay = isDirected(draft, graph, false);
    for (Tree edge : graph.all("edge")) {
      draft.addLink(
          edge.line,
          edge.textAt("source"),
          edge.textAt("target"),
          Draft.model(isDirected(draft, edge, oneWay)),
          NodeAttributes.of(edge, "source", "target", "directed"));
    }
    return draft;
  }

  private static boolean isDirected(Draft draft, Tree element, boolean standard)
      throws InputException {
    Optional<Tree> directed = element.find("directed");
    return directed.isEmpty()
        ? standard
        : draft.numbers.whole(directed.get().text(), directed.get().line, "value of directed", 1)
            == 1;
  }
}
