package io.flowpack.io.internal.formats;

import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Gml;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a graph in GML. */
final class GmlReader {
  private GmlReader() {}

  static Draft read(Text text) throws InputException {
    Draft draft = new Draft(text.place(), "GML");
    List<Tree> graphs = Gml.parse(text).all("graph");
    if (graphs.size() != 1) {
      throw text.place().error(0, "there must be one graph, but there are " + graphs.size());
    }
    Tree graph = graphs.get(0);
    for (Tree node : graph.all("node")) {
      Map<String, String> attributes = NodeAttributes.of(node);
      node.find("graphics")
          .map(NodeAttributes::of)
          .ifPresent(drawing -> drawing.forEach(attributes::putIfAbsent));
      draft.addNode(node.line, NodeAttributes.node(node.textAt("id"), attributes));
    }
    Optional<Tree> directed = graph.find("directed");
    boolean oneWay =
        directed.isPresent()
            && draft.numbers.whole(
                    directed.get().text(), directed.get().line, "value of directed", 1)
                == 1;
    for (Tree edge : graph.all("edge")) {
      draft.addLink(
          edge.line,
          edge.textAt("source"),
          edge.textAt("target"),
          Draft.model(oneWay),
          NodeAttributes.of(edge, "source", "target"));
    }
    return draft;
  }
}
