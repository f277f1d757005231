package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.internal.ecmp.EcmpTrace;
import io.flowpack.internal.ecmp.Forwarding;
import io.flowpack.internal.ecmp.Router;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import java.util.List;

/**
 * What routers do today: each node splits traffic equally among the links that lie on a cheapest
 * path to its destination. Links of cost 0 count as very cheap, so that forwarding cannot loop.
 */
public final class Ecmp {
  private final double[] weight;
  private final ImmutableList<Demand> demands;
  private final Forwarding forwarding;

  private Ecmp(Network network, List<Demand> demands) {
    this.demands = ImmutableList.copyOf(demands);
    weight = Router.weights(network);
    forwarding =
        new Forwarding(
            new ArcGraph(network),
            weight,
            this.demands,
            Runtime.getRuntime().availableProcessors());
  }

  /** Routes the demands, which must be finite, on the links' IGP weights. */
  public static Ecmp of(Network network, List<Demand> demands) {
    checkArgument(
        demands.stream().allMatch(demand -> Double.isFinite(demand.amount())),
        "ECMP cannot route an unlimited demand");
    return new Ecmp(network, demands);
  }

  /** Returns the flow on each link. */
  public ImmutableDoubleArray loads() {
    return ImmutableDoubleArray.copyOf(forwarding.load);
  }

  /** Returns the highest load over capacity. */
  public double congestion() {
    return forwarding.graph.peakUtilization(forwarding.load);
  }

  /** Returns the total of the demands that have no path, which the loads leave out. */
  public double lostDemand() {
    return forwarding.lost;
  }

  /** Returns the flow of each demand across a link. That takes a search for each destination. */
  public ImmutableDoubleArray flowsAcross(int link) {
    checkElementIndex(link, weight.length, "link");
    return ImmutableDoubleArray.copyOf(
        new EcmpTrace(forwarding.graph, weight).across(link, demands));
  }

  /** Returns a demand's paths with their flows, or the first {@code most} of them. */
  public ImmutableList<PathFlow> paths(int demand, int most) {
    return ImmutableList.copyOf(
        new EcmpTrace(forwarding.graph, weight).paths(demands.get(demand), most));
  }

  /** Whether the weights are near enough to each other for paths to be told apart by their sums. */
  public static boolean canWeigh(Network network) {
    return Router.canWeigh(network);
  }
}
