package io.flowpack.io.internal.wording;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.flowpack.model.Circuit;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Problem;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Study;
import java.util.List;

/** What people call nodes, links and demands. */
public final class Labels {
  private Labels() {}

  public static String link(Network network, int index) {
    Link link = network.links().get(index);
    return label(network, link.source())
        + (link.shared() ? " ↔ " : " → ")
        + label(network, link.target())
        + CircuitTags.of(network, index);
  }

  /**
   * Returns a failure's name, in which each circuit has its id, or the number by which edits know
   * it.
   */
  public static String failure(Network network, Scenario failure) {
    List<Circuit> failed =
        failure.failedLinks().isEmpty()
            ? List.of()
            : network.circuits().stream()
                .filter(circuit -> failure.failedLinks().contains(circuit.links().get(0)))
                .toList();
    return Splitter.on(" + ")
        .splitToStream(failure.name())
        .map(
            part ->
                failed.stream()
                    .filter(circuit -> circuit.name().equals(part))
                    .findAny()
                    .map(circuit -> circuit(network, circuit))
                    .orElse(part))
        .collect(joining(" + "));
  }

  private static String circuit(Network network, Circuit circuit) {
    int first = circuit.links().get(0);
    Link link = network.links().get(first);
    return network.traits(first).segment().isEmpty()
        ? label(network, link.source())
            + "-"
            + label(network, link.target())
            + CircuitTags.of(network, first)
        : circuit.name();
  }

  /** Such as "Oslo-Bergen in 20:00". */
  public static String scenario(Study study, Contingency scenario) {
    return study.name(
        new Contingency(
            scenario.period(),
            new Scenario(failure(study.network(), scenario.failure()), scenario.failedLinks())));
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
