package io.flowpack.cli.internal.workbench;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import com.google.common.primitives.ImmutableDoubleArray;
import io.flowpack.Flowpack;
import io.flowpack.PathChoice;
import io.flowpack.cli.internal.questions.Request;
import io.flowpack.io.InputException;
import io.flowpack.io.read.Input;
import io.flowpack.model.Demand;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import io.flowpack.model.Solution;
import io.flowpack.model.Status;
import io.flowpack.model.UnroutableDemandException;
import io.flowpack.planning.Bottlenecks;
import io.flowpack.planning.Ecmp;
import io.flowpack.planning.Rerouting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/**
 * The traffic of one period, under the best routing and under ECMP. Safe to share between threads.
 */
final class WhatIf {
  final Input input;
  final Network network;

  /** The demands that have a path, and those that have none. */
  final List<Demand> routed;

  final List<Demand> cutOff = new ArrayList<>();

  private final Optional<Solution> best;
  private final Supplier<Ecmp> ecmp;

  private WhatIf(Input input, Optional<Solution> best, boolean isAsked) {
    this.input = input;
    this.best = best;
    network = input.periods().get(0).available(input.network());
    routed = best.map(found -> found.problem().demands()).orElse(ImmutableList.of());
    ecmp = Suppliers.memoize(() -> Ecmp.of(network, Period.of(best.orElseThrow().problem())));
    if (isAsked && routed.size() < input.demands().size()) {
      findCutOff();
    }
  }

  /** Returns the network alone, of an input whose demands cannot be routed. */
  static WhatIf withoutDemands(Input input) {
    return new WhatIf(input, Optional.empty(), /* isAsked= */ false);
  }

  /** Those that are routed have kept their order. */
  private void findCutOff() {
    int next = 0;
    Period period = input.periods().get(0);
    for (int k = 0; k < period.demands().size(); k++) {
      Demand demand = period.demands().get(k);
      if (next < routed.size()
          && routed.get(next).equals(demand)
          && best.orElseThrow()
              .problem()
              .traits(next)
              .trafficClass()
              .equals(period.traits(k).trafficClass())) {
        next++;
      } else {
        cutOff.add(demand);
      }
    }
  }

  /**
   * Returns the request for what is cut off, and the least peak of the rest.
   *
   * @param input one that skips unreachable demands
   * @param start the answer before some edits, whose routing is mended; with none, it is found anew
   */
  static Request<WhatIf> request(Input input, Optional<WhatIf> start) {
    return options -> {
      Optional<Solution> best =
          routable(input)
              .map(
                  problem ->
                      start
                          .flatMap(earlier -> earlier.best)
                          .map(
                              earlier ->
                                  Flowpack.solveFrom(
                                      earlier, problem, options.withPaths(PathChoice.ANY)))
                          .orElseGet(() -> Flowpack.solve(problem, options)));
      if (best.isPresent() && !best.get().status().hasRouting()) {
        throw new CancellationException("stopped before there was a routing");
      }
      return new WhatIf(input, best, /* isAsked= */ true);
    };
  }

  private static Optional<Problem> routable(Input input) throws InputException {
    try {
      return input.demands().isEmpty()
          ? Optional.empty()
          : Optional.of(input.problem(Objective.CONGESTION, FlowKind.FRACTIONAL));
    } catch (UnroutableDemandException allCutOff) {
      return Optional.empty();
    }
  }

  Status status() {
    return best.map(Solution::status).orElse(Status.CERTIFIED);
  }

  /** Returns a peak that no routing can beat. */
  double bound() {
    return best.map(Solution::bound).orElse(0.0);
  }

  String period() {
    return input.periods().get(0).name();
  }

  double lostDemand() {
    return cutOff.stream().mapToDouble(Demand::amount).sum();
  }

  double congestion(Rerouting routing) {
    return isForwarded(routing) ? ecmp.get().congestion() : best.map(Solution::value).orElse(0.0);
  }

  ImmutableDoubleArray loads(Rerouting routing) {
    return isForwarded(routing)
        ? ecmp.get().loads()
        : best.map(Solution::loads)
            .orElseGet(() -> ImmutableDoubleArray.copyOf(new double[network.capacities().size()]));
  }

  /** Returns the flow across a link of each demand in {@link #routed}. */
  ImmutableDoubleArray flowsAcross(int link, Rerouting routing) {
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
  List<PathFlow> paths(int demand, Rerouting routing, int most) {
    return isForwarded(routing) ? ecmp.get().paths(demand, most) : best.orElseThrow().paths(demand);
  }

  /** Returns what some demands in {@link #routed} put on each link, over all their paths. */
  ImmutableDoubleArray loadsOf(List<Integer> demands, Rerouting routing) {
    if (isForwarded(routing) && !demands.isEmpty()) {
      return Ecmp.of(
              network,
              Period.of(best.orElseThrow().problem()).keeping(Set.copyOf(demands)::contains))
          .loads();
    }
    double[] loads = new double[network.capacities().size()];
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
