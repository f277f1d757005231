package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Nodes and the links between them. Parallel links and self-loops are allowed. */
public final class Network {
  private final ImmutableList<Node> nodes;
  private final ImmutableList<Link> links;
  private final Map<String, Integer> indexById;

  /** One for each link, or none if no link has any. */
  private final ImmutableList<LinkTraits> traits;

  private final boolean forcesFlow;
  private final OptionalDouble rateUnit;

  private Network(
      ImmutableList<Node> nodes,
      Map<String, Integer> indexById,
      List<Link> links,
      List<LinkTraits> traits,
      OptionalDouble rateUnit) {
    this.rateUnit = rateUnit;
    this.nodes = nodes;
    this.indexById = indexById;
    this.links = ImmutableList.copyOf(links);
    this.traits = ImmutableList.copyOf(traits);
    forcesFlow = traits.stream().anyMatch(link -> link.minimumLoad() > 0 || link.credit() > 0);
    for (Link link : this.links) {
      checkArgument(
          hasNode(link.source()) && hasNode(link.target()), "%s ends outside the network", link);
    }
  }

  /** Returns the network of these nodes and links; links name their ends by index in nodes. */
  public static Network of(List<Node> nodes, List<Link> links) {
    Map<String, Integer> indexById = new HashMap<>();
    for (Node node : nodes) {
      checkArgument(
          indexById.put(node.id(), indexById.size()) == null,
          "two nodes have the id %s",
          node.id());
    }
    return new Network(
        ImmutableList.copyOf(nodes), indexById, links, List.of(), OptionalDouble.empty());
  }

  /** Returns a network of transit nodes with the ids 0, 1, 2 and so on. */
  public static Network of(int nodeCount, List<Link> links) {
    return of(
        IntStream.range(0, nodeCount).mapToObj(i -> Node.of(Integer.toString(i))).toList(), links);
  }

  /** Returns the nodes, in index order. */
  public ImmutableList<Node> nodes() {
    return nodes;
  }

  /** Returns the links, in index order. */
  public ImmutableList<Link> links() {
    return links;
  }

  /** Returns the index of the node with this id. */
  public OptionalInt indexOf(String id) {
    Integer index = indexById.get(id);
    return index == null ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** Returns the same nodes with other links. If they are as many, they keep the traits. */
  public Network withLinks(List<Link> links) {
    return new Network(
        nodes, indexById, links, links.size() == traits.size() ? traits : List.of(), rateUnit);
  }

  /** Returns this network with these traits, one for each link. */
  public Network withTraits(List<LinkTraits> traits) {
    checkArgument(
        traits.size() == links.size(), "got %s traits for %s links", traits.size(), links.size());
    return new Network(
        nodes,
        indexById,
        links,
        traits.stream().allMatch(LinkTraits.NONE::equals) ? List.of() : traits,
        rateUnit);
  }

  /** Returns this network with other labels or positions for the same nodes. */
  public Network withNodes(List<Node> nodes) {
    return new Network(
        ImmutableList.copyOf(nodes), of(nodes, links).indexById, links, traits, rateUnit);
  }

  /**
   * Returns this network, noting that a capacity of 1 stands for this many bit/s. Only files use
   * it.
   */
  public Network withRateUnit(double bitsPerSecond) {
    checkArgument(
        bitsPerSecond > 0 && Double.isFinite(bitsPerSecond),
        "a unit must be positive, but is %s",
        bitsPerSecond);
    return new Network(nodes, indexById, links, traits, OptionalDouble.of(bitsPerSecond));
  }

  /** See {@link #withRateUnit}. */
  public OptionalDouble rateUnit() {
    return rateUnit;
  }

  /** Returns a link's latency, or else its cost. */
  public double latency(int link) {
    return traits(link).latency().orElse(links.get(link).cost());
  }

  /** Returns a link's IGP weight, or else its cost. */
  public double weight(int link) {
    return traits(link).weight().orElse(links.get(link).cost());
  }

  /** Returns what more is known of a link. */
  public LinkTraits traits(int link) {
    return traits.isEmpty() ? LinkTraits.NONE : traits.get(link);
  }

  /** Returns a link's cost less its credit. */
  public double netCost(int link) {
    return links.get(link).cost() - traits(link).credit();
  }

  /** Returns whether a minimum load or a credit can make flow run where no demand sends it. */
  public boolean forcesFlow() {
    return forcesFlow;
  }

  boolean hasNode(int index) {
    return index >= 0 && index < nodes.size();
  }

  /** Networks are equal if their nodes and links are, whatever their traits and units. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that && nodes.equals(that.nodes) && links.equals(that.links);
  }

  @Override
  public int hashCode() {
    return Objects.hash(nodes, links);
  }

  @Override
  public String toString() {
    return "Network of " + nodes.size() + " nodes and " + links.size() + " links";
  }
}
