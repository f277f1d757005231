package io.flowpack.planning;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkElementIndex;
import static com.google.common.collect.ImmutableList.toImmutableList;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.internal.ecmp.EcmpTrace;
import io.flowpack.internal.ecmp.Forwarding;
import io.flowpack.internal.ecmp.IgpWeights;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Parts;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Period;
import io.flowpack.model.Tunnel;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What routers do today: each node splits traffic equally among the links that lie on a cheapest
 * path to its destination. Links of cost 0 count as very cheap, so that forwarding cannot loop.
 * Routers prefer routes as their {@linkplain io.flowpack.model.Area areas} say, and a demand keeps
 * to its {@link Tunnel}. A class keeps to the links that it may use, and an endpoint with no shares
 * is served by its nearest members.
 */
public final class Ecmp {
  private final double[] weight;
  private final int demands;
  private final Optional<Parts> parts;

  /** With each demand that has shares in its parts. */
  private final Period forwarded;

  private final Forwarding forwarding;

  private Ecmp(Network network, Period period) {
    demands = period.demands().size();
    parts =
        network.endpoints().isEmpty() || demands == 0
            ? Optional.empty()
            : Optional.of(new Parts(period.on(network, Objective.CONGESTION, FlowKind.FRACTIONAL)));
    forwarded = parts.map(each -> Period.of(each.split)).orElse(period);
    weight = IgpWeights.of(network);
    forwarding =
        new Forwarding(
            new ArcGraph(network), weight, forwarded, Runtime.getRuntime().availableProcessors());
  }

  /** Routes the demands, which must be finite, on the links' IGP weights. */
  public static Ecmp of(Network network, List<Demand> demands) {
    return of(network, Period.of("", demands));
  }

  /** The same for a period's demands, with their classes, on the links that are up in it. */
  public static Ecmp of(Network network, Period period) {
    checkArgument(
        period.demands().stream().allMatch(demand -> Double.isFinite(demand.amount())),
        "ECMP cannot route an unlimited demand");
    return new Ecmp(period.available(network), period);
  }

  private IntStream partsOf(int demand) {
    return parts.map(each -> each.of(demand)).orElseGet(() -> IntStream.of(demand));
  }

  /** Returns the flow on each link, and then on each resource. */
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
    double[] flow = new EcmpTrace(forwarding.graph, weight, forwarded).across(link);
    return ImmutableDoubleArray.copyOf(
        IntStream.range(0, demands)
            .mapToDouble(k -> partsOf(k).mapToDouble(part -> flow[part]).sum()));
  }

  /** Returns a demand's paths with their flows, or the first {@code most} of them. */
  public ImmutableList<PathFlow> paths(int demand, int most) {
    EcmpTrace trace = new EcmpTrace(forwarding.graph, weight, forwarded);
    return partsOf(demand)
        .boxed()
        .flatMap(part -> trace.paths(part, most).stream())
        .limit(most)
        .collect(toImmutableList());
  }

  /** Whether the weights are near enough to each other for paths to be told apart by their sums. */
  public static boolean canWeigh(Network network) {
    return IgpWeights.canWeigh(network);
  }
}
