package io.flowpack.io.internal.writers;

import static java.util.Objects.requireNonNull;

import com.google.common.xml.XmlEscapers;
import io.flowpack.io.internal.output.PlainText;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** Writes GraphML with plain attributes, which Gephi, yEd and NetworkX all read. */
public final class GraphMlWriter {
  private final Writer out;

  private GraphMlWriter(Writer out) {
    this.out = out;
  }

  /** Writes the network, with more numbers for each link by attribute name. */
  public static void write(Network network, Map<String, IntToDoubleFunction> more, Writer out)
      throws IOException {
    List<Link> links = network.links();
    Map<String, IntToDoubleFunction> amounts = new LinkedHashMap<>();
    amounts.put("capacity", e -> links.get(e).capacity());
    amounts.put("cost", e -> links.get(e).cost());
    amounts.put("upgrade_cost", e -> links.get(e).upgradeCost());
    amounts.putAll(more);
    new GraphMlWriter(out).write(network, amounts);
  }

  private void write(Network network, Map<String, IntToDoubleFunction> amounts) throws IOException {
    out.write(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            + "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
    key("node", "label", "string");
    key("node", "transit", "boolean");
    key("node", "x", "double");
    key("node", "y", "double");
    List<String> nodeNotes = network.nodeNotes().columnKeySet().asList();
    for (int n = 0; n < nodeNotes.size(); n++) {
      key("n" + n, "node", nodeNotes.get(n), "string");
    }
    Map<String, IntFunction<String>> limits = ResourceColumns.ofNodes(network);
    for (String name : limits.keySet()) {
      key("node_" + name, "node", name, "string");
    }
    for (String name : amounts.keySet()) {
      key("edge", name, "double");
    }
    Map<String, IntFunction<String>> traits = TraitColumns.of(network, amounts.keySet());
    List<String> traitNames = List.copyOf(traits.keySet());
    for (int t = 0; t < traitNames.size(); t++) {
      key("t" + t, "edge", traitNames.get(t), "string");
    }
    boolean allShared = network.links().stream().allMatch(Link::shared);
    out.write(" <graph edgedefault=\"" + (allShared ? "undirected" : "directed") + "\">\n");
    for (Node node : network.nodes()) {
      out.write(
          "  <node id=\""
              + escape(node.id())
              + "\">"
              + data("label", escape(node.label()))
              + data("transit", node.transit())
              + node.position().map(at -> data("x", at.x()) + data("y", at.y())).orElse(""));
      for (Map.Entry<String, String> note : network.nodeNotes().row(node.id()).entrySet()) {
        out.write(data("n" + nodeNotes.indexOf(note.getKey()), escape(note.getValue())));
      }
      for (Map.Entry<String, IntFunction<String>> limit : limits.entrySet()) {
        String text = limit.getValue().apply(network.indexOf(node.id()).orElseThrow());
        out.write(text.isEmpty() ? "" : data("node_" + limit.getKey(), escape(text)));
      }
      out.write("</node>\n");
    }
    for (int e = 0; e < network.links().size(); e++) {
      Link link = network.links().get(e);
      out.write(
          "  <edge id=\"e"
              + e
              + "\" source=\""
              + escape(network.nodes().get(link.source()).id())
              + "\" target=\""
              + escape(network.nodes().get(link.target()).id())
              + (link.shared() && !allShared ? "\" directed=\"false\">" : "\">"));
      for (Map.Entry<String, IntToDoubleFunction> amount : amounts.entrySet()) {
        out.write(data(amount.getKey(), amount.getValue().applyAsDouble(e)));
      }
      for (int t = 0; t < traitNames.size(); t++) {
        out.write(data("t" + t, escape(requireNonNull(traits.get(traitNames.get(t))).apply(e))));
      }
      out.write("</edge>\n");
    }
    out.write(" </graph>\n</graphml>\n");
  }

  private void key(String domain, String name, String type) throws IOException {
    key(name, domain, name, type);
  }

  private void key(String id, String domain, String name, String type) throws IOException {
    out.write(
        " <key id=\""
            + id
            + "\" for=\""
            + domain
            + "\" attr.name=\""
            + escape(name)
            + "\" attr.type=\""
            + type
            + "\"/>\n");
  }

  private static String data(String key, Object value) {
    return "<data key=\"" + key + "\">" + value + "</data>";
  }

  private static String escape(String text) {
    return XmlEscapers.xmlAttributeEscaper().escape(PlainText.forXml(text));
  }
}
