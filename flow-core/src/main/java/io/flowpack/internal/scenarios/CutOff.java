package io.flowpack.internal.scenarios;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.primitives.Booleans;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.UnroutableDemandException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the demands that a scenario leaves with no allowed path. A part that moves to another
 * member is not among them. Safe to share between threads.
 */
public final class CutOff {
  private static final int MOST_REMEMBERED_DEMANDS = 20_000_000;

  /** An entry of the cache takes as much memory as this many demands. */
  private static final int ENTRY_OVERHEAD = 20;

  private static final String BY_AREAS =
      "none that the IGP finds, as traffic between areas must cross one unbroken backbone";

  private final ScenarioSet scenarios;
  private final Instance instance;
  private final ArcGraph graph;
  private final LoadingCache<Integer, int[]> known;

  /** Whether a demand has a path just if its source reaches its target. */
  private final boolean byReach;

  /**
   * Finds the demands with no route, given the links that are down, where a path is not enough for
   * one.
   */
  private final Optional<Function<BitSet, int[]>> byRoutes;

  public CutOff(ScenarioSet scenarios) {
    this(scenarios, Optional.empty());
  }

  /** For ECMP in a network with areas. */
  public CutOff(ScenarioSet scenarios, Function<BitSet, int[]> undelivered) {
    this(scenarios, Optional.of(undelivered));
  }

  private CutOff(ScenarioSet scenarios, Optional<Function<BitSet, int[]>> byRoutes) {
    this.byRoutes = byRoutes;
    this.scenarios = scenarios;
    instance = scenarios.instance;
    graph = instance.graph;
    byReach = instance.allowsAnyPath() && !Booleans.contains(graph.transit, false);
    known =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight(MOST_REMEMBERED_DEMANDS)
            .<Integer, int[]>weigher((scenario, demands) -> ENTRY_OVERHEAD + demands.length)
            .build(CacheLoader.from(this::find));
  }

  /** Whether a demand is cut off just if it has no path, and so stays cut off if more fails. */
  public boolean goesByPaths() {
    return byRoutes.isEmpty();
  }

  /**
   * Throws an {@link UnroutableDemandException} if a demand has no path even with nothing failed,
   * in any period.
   */
  public void checkIntact() {
    if (byRoutes.isPresent()) {
      new CutOff(scenarios).checkIntact();
    }
    int[] pathless = withAllLinksUp();
    if (pathless.length > 0) {
      throw byRoutes.isEmpty()
          ? instance.unroutable()
          : new UnroutableDemandException(
              instance.problem, ImmutableIntArray.copyOf(pathless), BY_AREAS);
    }

    for (Window window : scenarios.windows) {
      if (!window.linksDown().isEmpty()) {
        int[] stranded =
            Arrays.stream(in(scenarios.index(window.firstPeriod(), 0)))
                .filter(
                    k -> window.periods().stream().anyMatch(p -> scenarios.amount(p, false, k) > 0))
                .toArray();
        if (stranded.length > 0) {
          throw unroutable(ImmutableIntArray.copyOf(stranded), window);
        }
      }
    }
  }

  private int[] withAllLinksUp() {
    return scenarios.windows.stream()
        .filter(window -> window.linksDown().isEmpty())
        .findFirst()
        .map(window -> in(scenarios.index(window.firstPeriod(), 0)))
        .orElseGet(() -> without(new BitSet()));
  }

  private UnroutableDemandException unroutable(ImmutableIntArray stranded, Window window) {
    String reason =
        "without the links that are down in "
            + window.name()
            + (byRoutes.isEmpty() ? "" : ", " + BY_AREAS);
    boolean lackOnlyBackups =
        instance.problem.protection().isPresent()
            && instance
                .withoutLimits()
                .unreachable(e -> instance.isOpen(e) && !window.linksDown().contains(e))
                .stream()
                .noneMatch(stranded::contains);
    return lackOnlyBackups
        ? UnroutableDemandException.withoutBackups(instance.problem, stranded, reason)
        : new UnroutableDemandException(instance.problem, stranded, reason);
  }

  /** Returns their indices, whether or not they send anything in its period. */
  public int[] in(int scenario) {
    return known.getUnchecked(scenarios.firstAlike(scenario));
  }

  private int[] find(int scenario) {
    return without(scenarios.conditions(scenario).down());
  }

  /** The same for any links that are down. */
  public int[] without(BitSet down) {
    if (byRoutes.isPresent()) {
      return byRoutes.get().apply(down);
    }
    IntPredicate open = e -> instance.isOpen(e) && !down.get(e);
    if (!byReach) {
      IntToDoubleFunction factor = scenarios.factors(down);
      return instance.unreachable(open).stream().filter(k -> factor.applyAsDouble(k) > 0).toArray();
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
