package io.flowpack.internal.paper;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.oracle.PathOracle;
import io.flowpack.model.Demand;
import io.flowpack.packing.Weights;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Shortest paths under lengths weight / capacity. Row e of the weights belongs to link or resource
 * e.
 */
final class PathFinder {
  private final Instance instance;
  private final JGraphTOracle dijkstra;

  /**
   * That Dijkstra, with any resources around it. JGraphT has no exact search under limits, so there
   * it is another.
   */
  private final PathOracle oracle;

  PathFinder(Instance instance) {
    this.instance = instance;
    dijkstra = new JGraphTOracle(ArcGraph.ofLinks(instance.problem.network()), instance::isOpen);
    oracle = instance.oracles.newOracle(links -> dijkstra);
  }

  double length(Weights weights, int link) {
    return instance.graph.isLimited(link) ? weights.get(link) / instance.graph.capacity[link] : 0;
  }

  double[] lengths(Weights weights) {
    return instance.graph.perLink(link -> length(weights, link));
  }

  /**
   * The shortest allowed paths of an origin's demands, by their places in it. They last until the
   * next search.
   */
  record Paths(IntToDoubleFunction distance, IntFunction<DemandPath> path) {}

  Paths from(Origin origin, Weights weights) {
    double[] distances = new double[origin.size()];
    oracle.search(origin, instance.oracles.freeze(instance.openOnly(lengths(weights))), distances);
    return new Paths(
        i -> distances[i],
        i -> new DemandPath(origin.demands[i], ImmutableIntArray.copyOf(oracle.route(origin, i))));
  }

  DemandPath shortest(int demand, Weights weights) {
    Demand ends = instance.problem.demands().get(demand);
    return instance.allowsAnyPath()
        ? new DemandPath(
            demand,
            ImmutableIntArray.copyOf(
                dijkstra.between(ends.source(), ends.target(), link -> length(weights, link))))
        : from(Origin.of(demand, ends), weights).path().apply(0);
  }
}
