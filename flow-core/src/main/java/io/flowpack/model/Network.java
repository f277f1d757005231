package io.flowpack.model;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.ImmutableList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Nodes and the links between them. Parallel links and self-loops are allowed. */
public final class Network {
  private final ImmutableList<Node> nodes;
  private final ImmutableList<Link> links;
  private final Map<String, Integer> indexById = new HashMap<>();

  private Network(List<Node> nodes, List<Link> links) {
    this.nodes = ImmutableList.copyOf(nodes);
    this.links = ImmutableList.copyOf(links);
    for (Node node : this.nodes) {
      checkArgument(
          indexById.put(node.id(), indexById.size()) == null,
          "two nodes have the id %s",
          node.id());
    }
    for (Link link : this.links) {
      checkArgument(
          hasNode(link.source()) && hasNode(link.target()), "%s ends outside the network", link);
    }
  }

  /** Returns the network of these nodes and links; links name their ends by index in nodes. */
  public static Network of(List<Node> nodes, List<Link> links) {
    return new Network(nodes, links);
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

  /** Returns the same nodes with other links. */
  public Network withLinks(List<Link> links) {
    return new Network(nodes, links);
  }

  boolean hasNode(int index) {
    return index >= 0 && index < nodes.size();
  }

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
