package io.flowpack.io.internal.formats;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Dot;
import io.flowpack.io.internal.decode.Text;
import io.flowpack.io.internal.draft.Draft;
import io.flowpack.io.internal.draft.NodeAttributes;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.values.Names;
import java.util.List;
import java.util.Map;

/** Reads a graph in Graphviz's DOT. */
final class DotReader {
  private DotReader() {}

  static Draft read(Text text, Roles roles) throws InputException {
    Dot dot = Dot.parse(text);
    Draft draft = new Draft(text.place(), "DOT");
    NodeAttributes nodes = new NodeAttributes();
    dot.vertices.forEach(
        (name, vertex) -> nodes.add(vertex.line(), name, withPosition(vertex.attributes())));
    nodes.declareIn(draft, roles);
    for (Dot.Edge edge : dot.edges) {
      String arrows = Strings.nullToEmpty(edge.attributes().remove("dir"));
      boolean back = arrows.equals("back");
      boolean oneWay = arrows.isEmpty() ? dot.directed : back || arrows.equals("forward");
      edge.attributes().replaceAll((name, value) -> Names.trim(value));
      draft.addLink(
          edge.line(),
          back ? edge.head() : edge.tail(),
          back ? edge.tail() : edge.head(),
          Draft.model(oneWay),
          edge.attributes());
    }
    return draft;
  }

  private static Map<String, String> withPosition(Map<String, String> attributes) {
    List<String> position =
        Splitter.on(',')
            .trimResults(CharMatcher.anyOf(" !"))
            .splitToList(Strings.nullToEmpty(attributes.remove("pos")));
    if (position.size() >= 2) {
      attributes.put("x", position.get(0));
      attributes.put("y", position.get(1));
    }
    attributes.remove("label", "\\N");
    return attributes;
  }
}
