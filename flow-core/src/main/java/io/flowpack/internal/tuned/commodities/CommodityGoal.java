package io.flowpack.internal.tuned.commodities;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.instance.ListedRouting;
import io.flowpack.internal.instance.MaxFlowBound;
import io.flowpack.internal.tuned.goals.Goals;
import io.flowpack.internal.tuned.lengths.SparseTolls;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.model.Objective;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Routing;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An objective as {@link CommoditySolver} sees it: a figure to lower. Under max-flow that is the
 * traffic that is not carried.
 */
final class CommodityGoal {
  /** Has what a unit costs on each link under this objective. */
  final ArcGraph graph;

  private final Instance instance;
  private final Objective objective;

  /** What each demand sends; an unlimited one sends more than the network can carry. */
  private final double[] amounts;

  private final double total;

  CommodityGoal(Flows flows) {
    instance = flows.instance;
    objective = instance.problem.objective();
    ArcGraph stated = instance.graph;
    graph =
        objective.paysLinkCosts()
            ? stated
            : stated.with(
                stated.capacity,
                stated.perLink(
                    e -> objective.buysCapacity() && stated.capacity[e] == 0 ? stated.price[e] : 0),
                stated.price);
    amounts = flows.byDemand(flows.amounts);
    total = Arrays.stream(amounts).sum();
  }

  int demandCount() {
    return amounts.length;
  }

  double amount(int demand) {
    return amounts[demand];
  }

  boolean isOpen(int link) {
    return instance.isOpen(link);
  }

  /** Whether no flow may exceed a capacity. Else every capacity has a toll. */
  boolean hasHardLimits() {
    return objective.paysLinkCosts() || objective.capsDemands();
  }

  /** Whether traffic may be left behind, at a cost of 1 for each unit. */
  boolean hasBypass() {
    return objective.capsDemands();
  }

  /** Whether the utilization to aim at is itself the figure to lower. */
  boolean lowersThePeak() {
    return objective.isRatio();
  }

  boolean mayNotFit() {
    return objective.paysLinkCosts();
  }

  /**
   * Returns the size that tolls are likely to have, given what a unit of flow costs without them.
   */
  double typicalLength(double unitCost) {
    return objective.buysCapacity()
        ? Goals.typical(graph.price)
        : objective.paysLinkCosts() && unitCost > 0 ? unitCost : Goals.typical(graph.cost);
  }

  double longest(int link) {
    return objective.buysCapacity() ? graph.price[link] : POSITIVE_INFINITY;
  }

  /**
   * Returns the figure of flows that cost this much and have these loads; NaN if they are no valid
   * routing.
   */
  double figure(double cost, SparseTolls shared) {
    if (hasHardLimits()) {
      return shared.areMet() ? cost : Double.NaN;
    }
    return lowersThePeak() ? shared.peak() : cost + shared.overloadAtCeilings();
  }

  /** Returns what lengths prove of the figure, given Σ demand·distance and Σ length·capacity. */
  double bound(double travel, double volume) {
    return lowersThePeak() ? travel / volume : travel - volume;
  }

  /** Returns a figure as the loop states it. */
  double stated(double figure) {
    return hasBypass() ? total - figure : figure;
  }

  /**
   * Returns the value of these routes, unless rounding has left a demand with none, or a link too
   * full.
   */
  Optional<Primal> primal(List<List<PathFlow>> routes) {
    Routing routing = new ListedRouting(instance, routes);
    double[] load = instance.loads(routing);
    double peak = graph.peakUtilization(load);
    if ((!hasBypass() && routes.contains(List.of())) || (hasHardLimits() && peak > Primal.FITS)) {
      return Optional.empty();
    }
    double value =
        switch (objective) {
          case CONCURRENT, CONGESTION, FAIR -> peak;
          case MAX_FLOW -> routes.stream().flatMap(List::stream).mapToDouble(PathFlow::flow).sum();
          case MIN_COST -> graph.totalCost(load);
          case UPGRADE -> graph.upgradeCost(load);
        };
    return Optional.of(new Primal(value, () -> routing, () -> load));
  }

  /** Returns what these tolls prove, by the searches that any certificate rests on. */
  Dual dual(double[] toll, int threads) {
    if (hasBypass()) {
      return MaxFlowBound.of(instance, toll);
    }
    double[] length = graph.perLink(e -> graph.cost[e] + toll[e]);
    return new Dual(
        bound(travel(length, threads), graph.volume(toll)),
        objective.buysCapacity() ? length : toll);
  }

  /** Returns Σ demand·distance, where every demand is finite. */
  double travel(double[] length, int threads) {
    return instance.travel(instance.distances(instance.openOnly(length), threads));
  }
}
