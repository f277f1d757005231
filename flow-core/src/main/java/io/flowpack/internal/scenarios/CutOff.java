package io.flowpack.internal.scenarios;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.primitives.Booleans;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.UnroutableDemandException;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Finds the demands that a failure leaves with no allowed path. Safe to share between threads. */
public final class CutOff {
  private static final int MOST_REMEMBERED_DEMANDS = 20_000_000;

  /** An entry of the cache takes as much memory as this many demands. */
  private static final int ENTRY_OVERHEAD = 20;

  private final ScenarioSet scenarios;
  private final Instance instance;
  private final ArcGraph graph;
  private final LoadingCache<Integer, int[]> known;

  /** Whether a demand has a path just if its source reaches its target. */
  private final boolean byReach;

  public CutOff(ScenarioSet scenarios) {
    this.scenarios = scenarios;
    instance = scenarios.instance;
    graph = instance.graph;
    byReach = instance.allowsAnyPath() && !Booleans.contains(graph.transit, false);
    known =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight(MOST_REMEMBERED_DEMANDS)
            .<Integer, int[]>weigher((failure, demands) -> ENTRY_OVERHEAD + demands.length)
            .build(CacheLoader.from(this::find));
  }

  /**
   * Throws an {@link UnroutableDemandException} if a demand has no path even with nothing failed.
   */
  public void checkIntact() {
    if (by(0).length > 0) {
      throw instance.unroutable();
    }
  }

  /** Returns their indices. */
  public int[] by(int failure) {
    return known.getUnchecked(failure);
  }

  private int[] find(int failure) {
    return by(scenarios.failedLinks(failure));
  }

  /** The same for any failure, listed or not. */
  public int[] by(BitSet failed) {
    IntPredicate open = e -> instance.isOpen(e) && !failed.get(e);
    if (!byReach) {
      return instance.unreachable(open).toArray();
    }
    // All the nodes that reach a hub, and that it reaches, reach the same.
    int hub = instance.origins[instance.origins.length / 2].node;
    BitSet fromHub = reach(hub, open, true);
    BitSet toHub = reach(hub, open, false);
    IntList lost = new IntList();
    for (Origin origin : instance.origins) {
      BitSet reached =
          fromHub.get(origin.node) && toHub.get(origin.node)
              ? fromHub
              : reach(origin.node, open, true);
      for (int i = reached.cardinality() == graph.nodeCount ? origin.size() : 0;
          i < origin.size();
          i++) {
        if (!reached.get(origin.targets[i])) {
          lost.add(origin.demands[i]);
        }
      }
    }
    return lost.toArray();
  }

  private BitSet reach(int start, IntPredicate open, boolean forwards) {
    BitSet reached = new BitSet(graph.nodeCount);
    IntList waiting = new IntList();
    reached.set(start);
    waiting.add(start);
    while (waiting.size() > 0) {
      int node = waiting.removeLast();
      int[] arcs = forwards ? graph.slotArc : graph.arcsInto(node);
      for (int i = forwards ? graph.firstSlot[node] : 0;
          i < (forwards ? graph.firstSlot[node + 1] : arcs.length);
          i++) {
        int next = forwards ? graph.head[arcs[i]] : graph.tail(arcs[i]);
        if (!reached.get(next) && open.test(ArcGraph.link(arcs[i]))) {
          reached.set(next);
          waiting.add(next);
        }
      }
    }
    return reached;
  }
}
