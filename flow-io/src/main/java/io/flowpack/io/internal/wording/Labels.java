package io.flowpack.io.internal.wording;

import com.google.common.collect.Lists;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Problem;
import java.util.List;

/** What people call nodes, links and demands. */
public final class Labels {
  private Labels() {}

  public static String link(Network network, int index) {
    Link link = network.links().get(index);
    return label(network, link.source())
        + (link.shared() ? " ↔ " : " → ")
        + label(network, link.target())
        + ParallelLinks.tag(network, index);
  }

  public static String demand(Problem problem, int index) {
    Demand demand = problem.demands().get(index);
    return pair(problem.network(), demand.source(), demand.target());
  }

  public static String pair(Network network, int source, int target) {
    return label(network, source) + " → " + label(network, target);
  }

  /** Names the first few of these links. */
  static String links(Network network, List<Integer> links, int most) {
    return some(Lists.transform(links, e -> link(network, e)), most);
  }

  public static String some(List<String> names, int most) {
    return firstOf(names.subList(0, Math.min(most, names.size())), names.size());
  }

  static String firstOf(List<String> first, int all) {
    return String.join(", ", first)
        + (all > first.size() ? " and " + Figures.amount(all - first.size()) + " more" : "");
  }

  public static String label(Network network, int node) {
    return network.nodes().get(node).label();
  }

  /** Returns the name of a file, with that of its sheet if it has one. */
  public static String withoutFolder(String file) {
    return file.replaceFirst("^[^\\[]*[/\\\\]", "");
  }

  /**
   * Returns what a table calls each node: its label if all labels are unique and none is another
   * node's id, and else its id.
   */
  public static List<String> inFiles(Network network) {
    List<Node> nodes = network.nodes();
    boolean byLabel =
        nodes.stream().map(Node::label).distinct().count() == nodes.size()
            && nodes.stream()
                .allMatch(
                    node ->
                        node.label().equals(node.id()) || network.indexOf(node.label()).isEmpty());
    return Lists.transform(nodes, byLabel ? Node::label : Node::id);
  }
}
