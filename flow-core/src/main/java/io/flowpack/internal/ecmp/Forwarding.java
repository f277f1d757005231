package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.run.Workers;
import io.flowpack.model.Demand;
import java.util.Arrays;
import java.util.List;

/**
 * The loads of per-hop equal-cost forwarding, found once, from whichever ends of the demands are
 * fewer.
 */
public final class Forwarding {
  /** Loads are added up in fixed blocks, so that rounding does not depend on the thread count. */
  private static final int BLOCKS = 8;

  /**
   * From the sources, each demand is followed on its own, which pays only if they are far fewer.
   */
  private static final int FEWER_SOURCES = 8;

  public final double[] load;
  public final double lost;

  public Forwarding(ArcGraph graph, double[] weight, List<Demand> demands, int threads) {
    Origin[] sources = Origin.group(demands, graph.nodeCount);
    Origin[] destinations = Origin.groupByTarget(demands, graph.nodeCount);
    boolean fromSources = FEWER_SOURCES * sources.length < destinations.length;
    Origin[] ends = fromSources ? sources : destinations;
    int blocks = Math.min(BLOCKS, ends.length);
    double[][] loads = new double[blocks][];
    double[] lostInBlock = new double[blocks];
    Workers.forEach(
        (long) ends.length * graph.linkCount < 20_000 ? 1 : threads,
        blocks,
        (worker, block) -> {
          Router router = new Router(graph, weight);
          for (int i = block; i < ends.length; i += blocks) {
            lostInBlock[block] +=
                fromSources
                    ? new Fan(graph, weight, ends[i]).addTo(router.load)
                    : addTo(router, ends[i]);
          }
          loads[block] = router.load;
        });
    load = graph.perLink(e -> Arrays.stream(loads).mapToDouble(part -> part[e]).sum());
    lost = Arrays.stream(lostInBlock).sum();
  }

  private static double addTo(Router router, Origin destination) {
    Routes routes = new Routes(router.graph, destination.node);
    router.measure(routes);
    double lost = 0;
    for (int i = 0; i < destination.size(); i++) {
      routes.sent[destination.targets[i]] += destination.amounts[i];
      lost +=
          routes.distance[destination.targets[i]] < POSITIVE_INFINITY ? 0 : destination.amounts[i];
    }
    router.forward(routes);
    return lost;
  }
}
