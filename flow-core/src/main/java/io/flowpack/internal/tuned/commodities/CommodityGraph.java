package io.flowpack.internal.tuned.commodities;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.exact.NetworkSimplex;
import io.flowpack.internal.exact.PathDecomposition;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.PathFlow;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One commodity's own graph, as arrays. Its nodes are numbered from 0, which is the source. */
final class CommodityGraph {
  /** A share of a demand below which a path is rounding error. */
  private static final double DUST = 1e-13;

  final int[] tail;
  final int[] head;
  final double[] cost;
  final double[] limit;
  final double[] supply;

  /** The links and resources of limited capacity that each arc uses. */
  final int[][] limited;

  private final Commodity commodity;
  private final List<Demand> demands;
  private final List<Arc> arcs;

  /** The node at which each of its demands ends. */
  private final int[] target;

  private CommodityGraph(
      ArcGraph graph, Commodity commodity, List<Demand> demands, List<Arc> found) {
    this.commodity = commodity;
    this.demands = demands;
    int[] ends =
        demands.stream().mapToInt(demand -> ArcFinder.exit(graph, demand.target())).toArray();
    BitSet terminals = new BitSet();
    terminals.set(commodity.source());
    Arrays.stream(ends).forEach(terminals::set);
    List<Arc> kept = new Reduction(2 * graph.nodeCount, terminals).of(found);
    arcs =
        IntStream.range(0, kept.size())
            .mapToObj(a -> kept.get(NetworkSimplex.scattered(a, kept.size())))
            .toList();
    int[] number = new int[2 * graph.nodeCount];
    int nodeCount = 1;
    for (Arc arc : arcs) {
      if (number[arc.head()] == 0) {
        number[arc.head()] = nodeCount++;
      }
    }
    target = Arrays.stream(ends).map(node -> number[node]).toArray();
    tail = arcs.stream().mapToInt(arc -> number[arc.tail()]).toArray();
    head = arcs.stream().mapToInt(arc -> number[arc.head()]).toArray();
    cost = arcs.stream().mapToDouble(Arc::cost).toArray();
    limit = arcs.stream().mapToDouble(Arc::limit).toArray();
    limited = arcs.stream().map(arc -> arc.limited(graph)).toArray(int[][]::new);
    supply = new double[nodeCount];
    for (int i = 0; i < target.length; i++) {
      supply[0] += demands.get(i).amount();
      supply[target[i]] -= demands.get(i).amount();
    }
  }

  /**
   * Each demand must have a path. Returns nothing if no graph can state which paths are allowed.
   */
  static Optional<CommodityGraph> of(Instance instance, Commodity commodity) {
    List<Demand> demands = Lists.transform(commodity.demands(), instance.problem.demands()::get);
    BitSet targets = new BitSet();
    demands.forEach(demand -> targets.set(demand.target()));
    return ArcFinder.find(instance.graph, commodity, targets)
        .map(found -> new CommodityGraph(instance.graph, commodity, demands, found));
  }

  /**
   * Splits a flow on its arcs into routes, which carry exactly each demand, and puts them in their
   * places.
   */
  void decompose(double[] flow, List<List<PathFlow>> routesByDemand) {
    PathDecomposition parts = new PathDecomposition(supply.length, tail, head, flow);
    for (int i = 0; i < target.length; i++) {
      double amount = demands.get(i).amount();
      List<PathFlow> paths =
          parts.takePaths(0, target[i], amount).stream()
              .filter(path -> path.flow() > DUST * amount)
              .toList();
      double scale = amount / paths.stream().mapToDouble(PathFlow::flow).sum();
      routesByDemand.set(
          commodity.demands().get(i),
          paths.stream()
              .map(path -> new PathFlow(scale * path.flow(), route(path.links())))
              .toList());
    }
  }

  private ImmutableIntArray route(ImmutableIntArray path) {
    IntList route = new IntList();
    path.forEach(a -> arcs.get(a).addRouteTo(route));
    return ImmutableIntArray.copyOf(route.toArray());
  }
}
