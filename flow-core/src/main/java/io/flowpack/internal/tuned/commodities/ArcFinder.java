package io.flowpack.internal.tuned.commodities;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.ResourceUse;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * Lists the arcs that a commodity can reach from its source. A node with a throughput becomes two,
 * joined by an arc; an endpoint is a node with an arc for each member.
 */
final class ArcFinder {
  private final ArcGraph graph;
  private final Commodity commodity;
  private final BitSet targets;
  private final BitSet starts = new BitSet();
  private final BitSet ends = new BitSet();
  private final BitSet reached = new BitSet();
  private final IntList queue = new IntList();
  private final IntList used = new IntList();
  private final IntConsumer use = used::add;
  private final List<Arc> arcs = new ArrayList<>();

  private ArcFinder(ArcGraph graph, Commodity commodity, BitSet targets) {
    this.graph = graph;
    this.commodity = commodity;
    this.targets = targets;
    starts.set(commodity.source());
    ends.or(targets);
    graph.resources.ifPresent(
        resources -> {
          resources.starts(commodity.source()).forEach(start -> starts.set(start.node()));
          targets.stream()
              .forEach(target -> resources.ends(target).forEach(end -> ends.set(end.node())));
        });
  }

  /**
   * Returns nothing if a node that allows no transit is both a start and an end, as a flow could
   * then pass it.
   */
  static Optional<List<Arc>> find(ArcGraph graph, Commodity commodity, BitSet targets) {
    ArcFinder finder = new ArcFinder(graph, commodity, targets);
    if (finder.starts.stream().anyMatch(node -> finder.ends.get(node) && !graph.transit[node])) {
      return Optional.empty();
    }
    finder.reach(commodity.source());
    for (int next = 0; next < finder.queue.size(); next++) {
      finder.leave(finder.queue.get(next));
    }
    return Optional.of(finder.arcs);
  }

  /** Returns the number of the node by which flow leaves this one. */
  static int exit(ArcGraph graph, int node) {
    return throughput(graph, node) == ResourceUse.NONE ? node : graph.nodeCount + node;
  }

  private static int throughput(ArcGraph graph, int node) {
    return graph.resources.isPresent() ? graph.resources.get().throughput(node) : ResourceUse.NONE;
  }

  private void reach(int node) {
    if (!reached.get(node)) {
      reached.set(node);
      queue.add(node);
    }
  }

  private void leave(int node) {
    int exit = exit(graph, node);
    if (exit != node) {
      used.add(throughput(graph, node));
      if (!add(node, exit)) {
        return;
      }
    }
    for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
      int link = ArcGraph.link(graph.slotArc[slot]);
      int head = graph.slotHead[slot];
      if (mayCross(node, link, head)) {
        used.add(link);
        commodity
            .terms()
            .ifPresent(terms -> graph.resources.orElseThrow().forEachOn(link, terms, use));
        if (add(exit, head)) {
          reach(head);
        }
      }
    }
  }

  private boolean mayCross(int tail, int link, int head) {
    if (graph.resources.isPresent() && link >= graph.resources.get().linkCount()) {
      return graph.resources.get().isEndpoint(tail)
          ? tail == commodity.source()
          : targets.get(head);
    }
    return !(commodity.terms().isPresent() && commodity.terms().get().barred.get(link))
        && (graph.transit[tail] || starts.get(tail))
        && (graph.transit[head] || ends.get(head))
        && head != commodity.source();
  }

  private boolean add(int tail, int head) {
    Arc arc = Arc.of(tail, head, used.toArray(), graph);
    used.clear();
    return arc.limit() > 0 && arcs.add(arc);
  }
}
