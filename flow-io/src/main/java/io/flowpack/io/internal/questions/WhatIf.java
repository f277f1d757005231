package io.flowpack.io.internal.questions;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.io.read.Input;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Rerouting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The traffic of one period, under the best routing and under ECMP. Safe to share between threads.
 */
public final class WhatIf implements Result {
  public final Input input;
  public final Network network;

  /** The demands that have a path, and those that have none. */
  public final List<Demand> routed;

  public final List<Demand> cutOff = new ArrayList<>();

  private final Optional<Solution> best;
  private final Supplier<Ecmp> ecmp;

  WhatIf(Input input, Optional<Solution> best) {
    this.input = input;
    this.best = best;
    network = input.periods().get(0).available(input.network());
    routed = best.map(found -> found.problem().demands()).orElse(ImmutableList.of());
    ecmp = Suppliers.memoize(() -> Ecmp.of(network, routed));
    if (routed.size() < input.demands().size()) {
      findCutOff();
    }
  }

  /** Those that are routed have kept their order. */
  private void findCutOff() {
    int next = 0;
    for (Demand demand : input.demands()) {
      if (next < routed.size() && routed.get(next).equals(demand)) {
        next++;
      } else {
        cutOff.add(demand);
      }
    }
  }

  /** Returns the best routing found, unless there is nothing to route. */
  public Optional<Solution> best() {
    return best;
  }

  @Override
  public Claim claim() {
    return best.map(Claim::of).orElseGet(() -> new Claim(Status.CERTIFIED, 0, 0, false));
  }

  public String period() {
    return input.periods().get(0).name();
  }

  public double lostDemand() {
    return cutOff.stream().mapToDouble(Demand::amount).sum();
  }

  public double congestion(Rerouting routing) {
    return isForwarded(routing) ? ecmp.get().congestion() : claim().value();
  }

  public ImmutableDoubleArray loads(Rerouting routing) {
    return isForwarded(routing)
        ? ecmp.get().loads()
        : best.map(Solution::loads)
            .orElseGet(() -> ImmutableDoubleArray.copyOf(new double[network.links().size()]));
  }

  /** Returns the flow across a link of each demand in {@link #routed}. */
  public ImmutableDoubleArray flowsAcross(int link, Rerouting routing) {
    if (isForwarded(routing)) {
      return ecmp.get().flowsAcross(link);
    }
    double[] flows = new double[routed.size()];
    best.ifPresent(
        found ->
            requireNonNull(Bottlenecks.of(found).crossingFlows(List.of(link)).get(link))
                .forEach((demand, flow) -> flows[demand] = flow));
    return ImmutableDoubleArray.copyOf(flows);
  }

  /** Returns the paths of a demand in {@link #routed}; under ECMP, no more than {@code most}. */
  public List<PathFlow> paths(int demand, Rerouting routing, int most) {
    return isForwarded(routing) ? ecmp.get().paths(demand, most) : best.orElseThrow().paths(demand);
  }

  /** Returns what some demands in {@link #routed} put on each link, over all their paths. */
  public ImmutableDoubleArray loadsOf(List<Integer> demands, Rerouting routing) {
    if (isForwarded(routing) && !demands.isEmpty()) {
      return Ecmp.of(network, Lists.transform(demands, routed::get)).loads();
    }
    double[] loads = new double[network.links().size()];
    demands.stream()
        .flatMap(demand -> best.orElseThrow().paths(demand).stream())
        .forEach(path -> path.links().forEach(link -> loads[link] += path.flow()));
    return ImmutableDoubleArray.copyOf(loads);
  }

  private boolean isForwarded(Rerouting routing) {
    if (routing == Rerouting.OPTIMAL || best.isEmpty()) {
      return false;
    }
    checkArgument(!best.get().problem().limitsPaths(), "ECMP cannot keep to limits on paths");
    return true;
  }
}
