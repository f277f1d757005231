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
 * joined by an arc. An endpoint is a node with an arc for each member, and each demand ends at a
 * sink of its own.
 */
final class ArcFinder {
  private final CommodityGoal goal;
  private final ArcGraph graph;
  private final Commodity commodity;
  private final BitSet targets = new BitSet();

  /** The nodes at which paths may start and end. */
  private final BitSet starts = new BitSet();

  private final BitSet ends = new BitSet();

  private final BitSet reached = new BitSet();
  private final IntList queue = new IntList();
  private final IntList used = new IntList();
  private final IntConsumer use = used::add;
  private final List<Arc> arcs = new ArrayList<>();

  private ArcFinder(CommodityGoal goal, Commodity commodity) {
    this.goal = goal;
    this.commodity = commodity;
    graph = goal.graph;
    commodity.targets().forEach(targets::set);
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
  static Optional<List<Arc>> find(CommodityGoal goal, Commodity commodity) {
    ArcFinder finder = new ArcFinder(goal, commodity);
    return finder.starts.stream()
            .anyMatch(node -> finder.ends.get(node) && !goal.graph.transit[node])
        ? Optional.empty()
        : Optional.of(finder.search());
  }

  /** Returns the node at which the commodity's demand i ends. */
  static int sink(ArcGraph graph, int i) {
    return 2 * graph.nodeCount + i;
  }

  private List<Arc> search() {
    reach(commodity.source());
    for (int next = 0; next < queue.size(); next++) {
      leave(queue.get(next));
    }
    for (int i = 0; i < commodity.targets().size(); i++) {
      int exit = exit(commodity.targets().get(i));
      if (reached.get(exit)) {
        arcs.add(Arc.free(exit, sink(graph, i), 0));
      }
      if (goal.hasBypass()) {
        arcs.add(Arc.free(commodity.source(), sink(graph, i), 1));
      }
    }
    return arcs;
  }

  /** Returns the node by which flow leaves this one. */
  private int exit(int node) {
    return throughput(node) == ResourceUse.NONE ? node : graph.nodeCount + node;
  }

  private int throughput(int node) {
    return graph.resources.isPresent() ? graph.resources.get().throughput(node) : ResourceUse.NONE;
  }

  private void reach(int node) {
    if (!reached.get(node)) {
      reached.set(node);
      queue.add(node);
    }
  }

  private void leave(int node) {
    int exit = exit(node);
    if (exit != node) {
      used.add(throughput(node));
      if (!add(node, exit)) {
        return;
      }
      reached.set(exit);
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

  /** Adds an arc over all that is used, and returns false if some of that is closed. */
  private boolean add(int tail, int head) {
    int[] all = used.toArray();
    used.clear();
    for (int e : all) {
      if (!goal.isOpen(e)) {
        return false;
      }
    }
    return arcs.add(Arc.of(tail, head, all, graph));
  }
}
