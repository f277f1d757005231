package io.flowpack.internal.oracle;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.graph.PathLimits;
import io.flowpack.internal.pairs.PairRules;
import io.flowpack.model.Problem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Chooses the oracle that suits a network and its demands, by their shape alone. */
public final class Oracles {
  /** What one search by Dijkstra's method costs, in steps through a hierarchy. */
  private static final int STEPS_PER_NODE = 24;

  private static final int STEPS_PER_ARC = 2;

  /** Lengths change after about this many searches, or after this part of a round. */
  private static final int LEAST_SEARCHES = 14;

  private static final int MOST_CHANGES = 16;

  /**
   * Each change of lengths finds the shortcuts anew, for at most this share of the searches' cost.
   */
  private static final double SHARE_FOR_SHORTCUTS = 0.16;

  /**
   * Searches are local if the network has so many nodes for each demand, and a sample of them sees
   * under this share of it.
   */
  private static final int LOCAL_NODES_PER_DEMAND = 4;

  private static final double LOCAL_SHARE = 0.1;

  public final Optional<PairRules> pairs;

  /** The links alone. */
  public final ArcGraph graph;

  private final UnaryOperator<PathOracle> withResources;
  private final Origin[] origins;
  private final Optional<PathLimits> limits;

  /** How often lengths change in a round, at most. */
  private final int changes;

  private final Supplier<Optional<Hierarchy>> hierarchy =
      Suppliers.memoize(this::hierarchyIfItPays);
  private final Supplier<Boolean> local = Suppliers.memoize(this::sampleStaysLocal);
  private final Supplier<Boolean> meetingPays =
      Suppliers.memoize(() -> local.get() || doublesWithEachHop());

  /** For demands that may take any path, on a graph with no resources. */
  public Oracles(ArcGraph graph, Origin[] origins) {
    this(graph, origins, Optional.empty(), Optional.empty(), overLinks -> overLinks, MOST_CHANGES);
  }

  private Oracles(
      ArcGraph graph,
      Origin[] origins,
      Optional<PathLimits> limits,
      Optional<PairRules> pairs,
      UnaryOperator<PathOracle> withResources,
      int changes) {
    this.changes = changes;
    this.pairs = pairs;
    this.graph = graph;
    this.origins = origins;
    this.limits = limits;
    this.withResources = withResources;
  }

  /** Takes which links flow may cross. */
  public static Oracles of(
      Problem problem,
      ArcGraph whole,
      Origin[] origins,
      Optional<PathLimits> limits,
      IntPredicate open) {
    ArcGraph links = whole.resources.isEmpty() ? whole : ArcGraph.ofLinks(problem.network());
    return new Oracles(
        links,
        origins,
        limits,
        problem.protection().map(kind -> new PairRules(problem, links, origins, open)),
        overLinks ->
            whole
                .resources
                .<PathOracle>map(use -> new ResourceOracle(problem, use, links, overLinks))
                .orElse(overLinks),
        MOST_CHANGES);
  }

  /**
   * Returns the same for lengths that change only once in a round, which makes preparing them
   * cheaper.
   */
  public Oracles forWholeRounds() {
    return new Oracles(graph, origins, limits, pairs, withResources, 1);
  }

  private Optional<Hierarchy> hierarchyIfItPays() {
    if (origins.length < LEAST_SEARCHES || local.get()) {
      return Optional.empty();
    }
    long search =
        (long) STEPS_PER_NODE * graph.nodeCount + (long) STEPS_PER_ARC * graph.slotArc.length;
    // A search ends at its last target, so one with few of them sees only part of the network.
    double targets = Arrays.stream(origins).mapToInt(Origin::size).average().orElseThrow();
    double searches = Math.max(LEAST_SEARCHES, origins.length / changes) * targets / (targets + 2);
    return Elimination.within(graph, search, (long) (search * searches * SHARE_FOR_SHORTCUTS));
  }

  /**
   * Whether the network is large for its demands, and the cheapest path of each is found in a small
   * part of it.
   */
  public boolean searchesAreLocal() {
    return local.get();
  }

  private boolean sampleStaysLocal() {
    if (origins.length < LEAST_SEARCHES
        || (long) LOCAL_NODES_PER_DEMAND * Arrays.stream(origins).mapToInt(Origin::size).sum()
            > graph.nodeCount) {
      return false;
    }
    Dijkstra dijkstra = new Dijkstra(graph);
    double[] cost = graph.bySlot(graph.cost);
    double allowed = LOCAL_SHARE * LEAST_SEARCHES * graph.nodeCount;
    for (int i = 0; i < LEAST_SEARCHES && allowed > 0; i++) {
      Origin origin = origins[(int) ((long) i * origins.length / LEAST_SEARCHES)];
      if (origin.node >= graph.nodeCount || Ints.max(origin.targets) >= graph.nodeCount) {
        return false;
      }
      dijkstra.search(origin.node, origin.targets, cost);
      allowed -= dijkstra.reachedCount();
    }
    return allowed > 0;
  }

  /** Whether the part of the network that is within reach at least doubles with each hop. */
  private boolean doublesWithEachHop() {
    Dijkstra dijkstra = new Dijkstra(graph);
    dijkstra.search(
        origins[0].node < graph.nodeCount ? origins[0].node : 0,
        new int[0],
        graph.bySlot(graph.perLink(e -> 1)));
    return Arrays.stream(dijkstra.distance)
        .noneMatch(hops -> hops < POSITIVE_INFINITY && Math.pow(2, hops) > graph.nodeCount);
  }

  public PathOracle newOracle() {
    return newOracle(
        links ->
            hierarchy.get().isPresent()
                ? new HierarchyOracle(hierarchy.get().get())
                : new DijkstraOracle(links, meetingPays));
  }

  /** The same for lengths that change with every search, so that preparing them would not pay. */
  public PathOracle newOneOffOracle() {
    return newOracle(links -> new DijkstraOracle(links, meetingPays));
  }

  /** The same, with another search of the links wherever any path will do. */
  public PathOracle newOracle(Function<ArcGraph, PathOracle> anyPath) {
    return withResources.apply(
        pairs.isPresent()
            ? new PairOracle(pairs.get())
            : limits.isPresent() ? new LimitedOracle(graph, limits.get()) : anyPath.apply(graph));
  }

  public FrozenLengths freeze(double[] length) {
    return new FrozenLengths(graph, () -> hierarchy.get().orElseThrow(), length);
  }
}
