package io.flowpack.internal.counters;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.internal.ecmp.Router;
import io.flowpack.internal.ecmp.Routes;
import io.flowpack.internal.ecmp.UnitSpread;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Network;
import java.util.Arrays;

/**
 * How ECMP spreads the traffic of each pair of nodes, intact or under one failure at a time. Pair
 * number target·nodes + source. One thread uses each instance.
 */
final class PairRoutes {

  private final Router router;

  /** Every node sends a unit in each of these, so an arc has a load if it is a next hop. */
  private final Routes[] byTarget;

  private final UnitSpread spread;

  PairRoutes(Network network) {
    ArcGraph graph = new ArcGraph(network);
    router = new Router(graph, IgpWeights.of(network));
    spread = new UnitSpread(graph);
    byTarget = new Routes[network.nodes().size()];
    for (int target = 0; target < byTarget.length; target++) {
      byTarget[target] = new Routes(graph, target);
      router.measure(byTarget[target]);
      Arrays.fill(byTarget[target].sent, 0, byTarget.length, 1);
      router.forward(byTarget[target]);
    }
  }

  /** Fails these links, in place of any earlier ones. */
  void fail(ImmutableIntArray links) {
    router.revertTo(0);
    router.reweigh(links.toArray(), POSITIVE_INFINITY, byTarget);
  }

  /** Adds the share of a pair's traffic that crosses each link; none if it has no path. */
  void addShares(SparseSum byLink, int pair) {
    Routes routes = byTarget[pair / byTarget.length];
    spread.follow(
        pair % byTarget.length,
        routes.destination,
        routes.distance,
        arc -> routes.arcLoad[arc] > 0,
        byLink::add);
  }
}
