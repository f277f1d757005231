package io.flowpack.internal.tuned.commodities;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.exact.NetworkSimplex;
import io.flowpack.internal.exact.PathDecomposition;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.PathFlow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One commodity's own graph, as arrays. Its nodes are numbered from 0, which is the source. */
final class CommodityGraph {
  /** A share of a demand's flow below which a path is rounding error. */
  private static final double DUST = 1e-13;

  final int[] tail;
  final int[] head;
  final double[] cost;
  final double[] limit;
  final double[] supply;

  /** The links and resources of limited capacity that each arc uses, the tightest first. */
  final int[][] limited;

  private final CommodityGoal goal;
  private final List<Integer> demands;
  private final List<Arc> arcs;

  /** The node at which each of its demands ends. */
  private final int[] sink;

  private CommodityGraph(CommodityGoal goal, Commodity commodity, List<Arc> found) {
    this.goal = goal;
    demands = commodity.demands();
    int[] number = new int[ArcFinder.sink(goal.graph, demands.size())];
    BitSet terminals = new BitSet();
    terminals.set(commodity.source());
    terminals.set(ArcFinder.sink(goal.graph, 0), number.length);
    List<Arc> kept = new Reduction(number.length, terminals).of(found);
    arcs =
        IntStream.range(0, kept.size())
            .mapToObj(a -> kept.get(NetworkSimplex.scattered(a, kept.size())))
            .toList();
    int nodeCount = 1;
    for (Arc arc : arcs) {
      if (number[arc.head()] == 0) {
        number[arc.head()] = nodeCount++;
      }
    }
    sink = Arrays.copyOfRange(number, ArcFinder.sink(goal.graph, 0), number.length);
    tail = arcs.stream().mapToInt(arc -> number[arc.tail()]).toArray();
    head = arcs.stream().mapToInt(arc -> number[arc.head()]).toArray();
    cost = arcs.stream().mapToDouble(Arc::cost).toArray();
    limit =
        arcs.stream()
            .mapToDouble(arc -> goal.hasHardLimits() ? arc.limit() : POSITIVE_INFINITY)
            .toArray();
    limited = arcs.stream().map(arc -> arc.limited(goal.graph)).toArray(int[][]::new);
    supply = new double[nodeCount];
    for (int i = 0; i < sink.length; i++) {
      supply[sink[i]] = -goal.amount(demands.get(i));
      supply[0] -= supply[sink[i]];
    }
  }

  /**
   * Each demand must have a path or a bypass. Returns nothing if no graph can state which paths are
   * allowed.
   */
  static Optional<CommodityGraph> of(CommodityGoal goal, Commodity commodity) {
    return ArcFinder.find(goal, commodity).map(found -> new CommodityGraph(goal, commodity, found));
  }

  /** Splits a flow on its arcs into the routes of its demands, and puts them in their places. */
  void decompose(double[] flow, List<List<PathFlow>> routesByDemand) {
    PathDecomposition parts = new PathDecomposition(supply.length, tail, head, flow);
    for (int i = 0; i < sink.length; i++) {
      double amount = -supply[sink[i]];
      // Only the bypass uses nothing.
      List<PathFlow> routes =
          parts.takePaths(0, sink[i], amount).stream()
              .map(this::route)
              .filter(route -> !route.links().isEmpty())
              .toList();
      double least = DUST * total(routes);
      List<PathFlow> kept = routes.stream().filter(route -> route.flow() > least).toList();
      double scale = goal.hasBypass() ? 1 : amount / total(kept);
      routesByDemand.set(
          demands.get(i),
          kept.stream().map(route -> route.withFlow(scale * route.flow())).toList());
    }
  }

  private static double total(List<PathFlow> routes) {
    return routes.stream().mapToDouble(PathFlow::flow).sum();
  }

  private PathFlow route(PathFlow path) {
    IntList route = new IntList();
    path.links().forEach(a -> arcs.get(a).addRouteTo(route));
    return new PathFlow(path.flow(), ImmutableIntArray.copyOf(route.toArray()));
  }
}
