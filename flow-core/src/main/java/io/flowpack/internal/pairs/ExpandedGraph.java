package io.flowpack.internal.pairs;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A graph with an arc of no length for each further thing that only one path of a pair may cross,
 * so that paths that share no arc do not share that either.
 */
final class ExpandedGraph {
  /**
   * Its link i is the arc in slot i of the original, and those of no length follow. A path ends at
   * the node with its target's own number.
   */
  final ArcGraph graph;

  private final ArcGraph original;
  private final int sourceOffset;

  private ExpandedGraph(ArcGraph original, Network expanded, int sourceOffset) {
    this.original = original;
    this.sourceOffset = sourceOffset;
    graph = new ArcGraph(expanded);
  }

  /** Makes each node an arc, from its way in to its way out. */
  static ExpandedGraph withArcsForNodes(ArcGraph original) {
    int nodes = original.nodeCount;
    List<Link> links = new ArrayList<>();
    for (int arc : original.slotArc) {
      links.add(Link.directed(nodes + original.tail(arc), original.head[arc], 1));
    }
    for (int node = 0; node < nodes; node++) {
      if (original.transit[node]) {
        links.add(Link.directed(node, nodes + node, 1));
      }
    }
    return new ExpandedGraph(original, Network.of(2 * nodes, links), nodes);
  }

  /**
   * Leads the links of a group that leave one node through one arc, and likewise those that enter
   * one. No path takes two of them, so every pair that keeps groups apart is still there. For a
   * duct out of a building that is all it takes; other groups may still be shared.
   *
   * @param exempt the groups that some pairs may share
   */
  static ExpandedGraph withArcsForGroups(ArcGraph original, Risks risks, BitSet exempt) {
    int[] tail = Arrays.stream(original.slotArc).map(original::tail).toArray();
    int[] head = original.slotHead.clone();
    List<Link> added = new ArrayList<>();
    for (List<Integer> slots : alongside(original, tail, risks, exempt)) {
      int junction = original.nodeCount + added.size();
      added.add(Link.directed(tail[slots.get(0)], junction, 1));
      slots.forEach(slot -> tail[slot] = junction);
    }
    for (List<Integer> slots : alongside(original, head, risks, exempt)) {
      int junction = original.nodeCount + added.size();
      added.add(Link.directed(junction, head[slots.get(0)], 1));
      slots.forEach(slot -> head[slot] = junction);
    }
    List<Node> nodes =
        IntStream.range(0, original.nodeCount + added.size())
            .mapToObj(
                v ->
                    Node.of(Integer.toString(v))
                        .withTransit(v >= original.nodeCount || original.transit[v]))
            .toList();
    List<Link> links = new ArrayList<>();
    IntStream.range(0, tail.length)
        .forEach(slot -> links.add(Link.directed(tail[slot], head[slot], 1)));
    links.addAll(added);
    return new ExpandedGraph(original, Network.of(nodes, links), 0);
  }

  /** Returns sets of slots that have a group and this end in common. A slot is in one at most. */
  private static List<List<Integer>> alongside(
      ArcGraph original, int[] end, Risks risks, BitSet exempt) {
    Map<List<Integer>, List<Integer>> byGroupAndEnd = new LinkedHashMap<>();
    for (int slot = 0; slot < end.length; slot++) {
      for (int group : risks.groupsOf(ArcGraph.link(original.slotArc[slot]))) {
        if (!exempt.get(group)) {
          byGroupAndEnd
              .computeIfAbsent(List.of(group, end[slot]), first -> new ArrayList<>())
              .add(slot);
        }
      }
    }
    List<List<Integer>> sets = new ArrayList<>();
    BitSet taken = new BitSet();
    for (List<Integer> slots : byGroupAndEnd.values()) {
      slots.removeIf(taken::get);
      if (slots.size() > 1) {
        slots.forEach(taken::set);
        sets.add(slots);
      }
    }
    return sets;
  }

  /** Returns the node at which the paths of a source begin. */
  int start(int source) {
    return sourceOffset + source;
  }

  double[] lengths(double[] originalByLink) {
    return Arrays.copyOf(original.bySlot(originalByLink), graph.linkCount);
  }

  /** Replaces arcs by those of the original, and drops those that were added. */
  void translate(IntList arcs) {
    int kept = 0;
    for (int i = 0; i < arcs.size(); i++) {
      int slot = ArcGraph.link(arcs.get(i));
      if (slot < original.slotArc.length) {
        arcs.set(kept++, original.slotArc[slot]);
      }
    }
    arcs.truncate(kept);
  }
}
