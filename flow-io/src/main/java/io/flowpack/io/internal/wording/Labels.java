package io.flowpack.io.internal.wording;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import io.flowpack.model.Circuit;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import io.flowpack.model.Problem;
import io.flowpack.model.Resource;
import io.flowpack.planning.Contingency;
import io.flowpack.planning.Scenario;
import io.flowpack.planning.Study;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What people call nodes, links and demands. */
public final class Labels {
  private static final String MEMBER_OF = "member of ";

  private Labels() {}

  /** Takes an index among the network's capacities, so it names a resource too. */
  public static String link(Network network, int index) {
    return network.describe(index)
        + network
            .resource(index)
            .map(each -> each.kind().isOnLink() ? CircuitTags.of(network, each.place()) : "")
            .orElseGet(() -> CircuitTags.of(network, index));
  }

  /**
   * Returns a failure's name, in which each circuit has its id, or the number by which edits know
   * it.
   */
  public static String failure(Network network, Scenario failure) {
    List<Circuit> failed =
        failure.isIntact()
            ? List.of()
            : network.circuits().stream()
                .filter(
                    circuit ->
                        failure.failedLinks().contains(circuit.links().get(0))
                            || failure.failedMembers().contains(circuit.links().get(0)))
                .toList();
    return Splitter.on(" + ")
        .splitToStream(failure.name())
        .map(
            part ->
                failed.stream()
                    .filter(
                        circuit ->
                            circuit.name().equals(part) || part.equals(MEMBER_OF + circuit.name()))
                    .findAny()
                    .map(
                        circuit ->
                            (circuit.name().equals(part) ? "" : MEMBER_OF)
                                + circuit(network, circuit))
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

  /** Returns the word for a link or for a kind of resource. */
  public static String noun(Network network, int index) {
    return network
        .resource(index)
        .map(Resource::kind)
        .map(
            kind ->
                kind == Resource.Kind.THROUGHPUT
                    ? "node"
                    : kind.isOnLink() ? "class limit" : "port")
        .orElse("link");
  }

  /**
   * Counts some links and resources by their kind, as in "2 links and 1 node". Takes the word for a
   * link.
   */
  public static String count(Network network, Collection<Integer> indices, String link) {
    List<String> counts =
        indices.stream()
            .sorted()
            .map(e -> network.resource(e).isEmpty() ? link : noun(network, e))
            .collect(Collectors.groupingBy(noun -> noun, LinkedHashMap::new, Collectors.counting()))
            .entrySet()
            .stream()
            .map(each -> Figures.count(each.getValue(), each.getKey()))
            .toList();
    return counts.isEmpty() ? Figures.count(0, link) : listed(counts, " and ");
  }

  /**
   * Returns the word for any capacity of a network, such as "link" or "link, node or port"; each
   * with an ending such as "s".
   */
  public static String anyCapacity(Network network, String ending) {
    return listed(
        Stream.concat(
                Stream.of("link"),
                IntStream.range(network.links().size(), network.capacities().size())
                    .filter(e -> Double.isFinite(network.capacities().get(e).capacity()))
                    .mapToObj(e -> noun(network, e)))
            .distinct()
            .map(noun -> noun + ending)
            .toList(),
        " or ");
  }

  /** Returns the heading of a column that names links or circuits, and any resources among them. */
  public static String heading(Network network, String link) {
    return network.resources().isEmpty() ? link : "where";
  }

  private static String listed(List<String> words, String beforeLast) {
    return words.size() == 1
        ? words.get(0)
        : String.join(", ", words.subList(0, words.size() - 1))
            + beforeLast
            + Iterables.getLast(words);
  }

  /** Returns what people call a class, which may be none. */
  public static String trafficClass(String name) {
    return name.isEmpty() ? "(no class)" : name;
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
    return network.ends().get(node).label();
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
    List<Node> nodes = network.ends();
    boolean byLabel =
        nodes.stream().map(Node::label).distinct().count() == nodes.size()
            && nodes.stream()
                .allMatch(
                    node ->
                        node.label().equals(node.id()) || network.indexOf(node.label()).isEmpty());
    return Lists.transform(nodes, byLabel ? Node::label : Node::id);
  }
}
