package io.flowpack.internal.tuned.goals;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinearLengths;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.lengths.TollScale;
import io.flowpack.internal.tuned.loop.Appraisal;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Cheapest added capacity. A toll never passes the price, at which buying more is as good. Links
 * whose price is huge count as fixed, until it is proved that the demands do not fit that way.
 */
final class UpgradeGoal implements Goal {
  /** Stretching tolls also stretches the rounding error in their bound. */
  private static final double MOST_STRETCH = 1000;

  private final ArcGraph graph;
  private final double epsilon;
  private final LinearLengths lengths;
  private OrdinaryPrices ordinary;
  private HardLimits limits;

  private final LatencyPenalty penalty;

  UpgradeGoal(ArcGraph graph, double epsilon, LatencyPenalty penalty) {
    this.penalty = penalty;
    this.graph = graph;
    this.epsilon = epsilon;
    double[] cost = new double[graph.linkCount + 1];
    Arrays.setAll(
        cost,
        e ->
            e == graph.linkCount
                ? POSITIVE_INFINITY
                : penalty.of(e) + (graph.capacity[e] > 0 ? 0 : graph.price[e]));
    ordinary = OrdinaryPrices.among(Arrays.stream(graph.price));
    lengths = new LinearLengths(graph, cost, graph.price, Tuning.FIRST_TOLL * ordinary.typical());
    limits = fixDearLinks();
  }

  private HardLimits fixDearLinks() {
    HardLimits fixed =
        new HardLimits(
            graph.withCapacity(
                graph.perLink(
                    e -> ordinary.fixes(graph, e) ? graph.capacity[e] : POSITIVE_INFINITY)));
    lengths.aimBelowCapacityOn(fixed::appliesTo);
    return fixed;
  }

  @Override
  public LinkLengths lengths() {
    return lengths;
  }

  @Override
  public double[] startingLengths() {
    double[] length = lengths.cost.clone();
    for (int e = 0; e < graph.linkCount; e++) {
      if (graph.capacity[e] > 0) {
        length[e] = Math.min(graph.price[e], Math.max(ordinary.highest(), ordinary.typical()));
      }
    }
    return length;
  }

  @Override
  public Optional<Primal> primal(Flows flows) {
    Primal bought = Primal.of(cost(flows.load), flows);
    return limits
        .enforcedOn(flows, this::cost)
        .filter(within -> within.value < bought.value)
        .or(() -> Optional.of(bought).filter(primal -> primal.value < POSITIVE_INFINITY));
  }

  private double cost(double[] load) {
    return graph.upgradeCost(load) + penalty.on(load);
  }

  @Override
  public Dual dual(Flows flows) {
    double[] toll =
        graph.perLink(
            e -> lengths.cost[e] < POSITIVE_INFINITY ? lengths.length[e] - penalty.of(e) : 0);
    double bound = flows.travel() - graph.volume(toll);
    // A positive bound grows with the tolls, until the first meets its price.
    double stretch =
        bound > 0 && !penalty.applies()
            ? IntStream.range(0, toll.length)
                .filter(e -> toll[e] > 0)
                .mapToDouble(e -> graph.price[e] / toll[e])
                .reduce(MOST_STRETCH, Math::min)
            : 1;
    return new Dual(
        stretch * bound, graph.perLink(e -> Math.min(graph.price[e], stretch * toll[e])));
  }

  /** Overflow on a fixed link counts at its toll, as its price would drown out all else. */
  @Override
  public Appraisal appraise() {
    double slackness = 0;
    double balancedBound = penalty.on(lengths.load);
    double size = balancedBound;
    double fixedVolume = 0;
    for (int e = 0; e < graph.linkCount; e++) {
      double length = lengths.length[e] - penalty.of(e);
      double over = lengths.load[e] - graph.capacity[e];
      if (limits.appliesTo(e)) {
        // A full link may have no toll only for now, and a wide margin on it would be dear.
        boolean nearlyFull = lengths.load[e] > (1 - TollScale.MOST_MARGIN) * graph.capacity[e];
        fixedVolume += Math.max(length, nearlyFull ? ordinary.typical() : 0) * graph.capacity[e];
        slackness += length * Math.abs(lengths.load[e] - lengths.level * graph.capacity[e]);
        size += length * Math.max(0, over);
      } else if (over > 0) {
        slackness += (graph.price[e] - length) * over;
        size += graph.price[e] * over;
      } else if (graph.isLimited(e)) {
        slackness -= length * over;
      }
      balancedBound += over > 0 || graph.isLimited(e) ? length * over : 0;
    }

    lengths.nextLevel = limits.level(epsilon * size, fixedVolume);
    return new Appraisal(cost(lengths.load), slackness, size + slackness, balancedBound, -1);
  }

  /**
   * Lets in one class of prices after another, until the demands fit or nothing more can be bought.
   */
  @Override
  public Optional<Dual> disproveFit(Descent descent, Run run, Runnable afterRound) {
    if (IntStream.range(0, graph.linkCount).noneMatch(limits::appliesTo)) {
      return Optional.empty();
    }
    descent.runUntil(
        () -> descent.isCertified() || descent.rounds() >= Tuning.ROUNDS_BEFORE_FIXED_LINKS,
        afterRound);
    while (!descent.isCertified()) {
      Optional<Dual> overload = limits.settle(descent, run);
      double highest = ordinary.highest();
      if (overload.isEmpty()
          || Arrays.stream(graph.price)
              .noneMatch(price -> price > highest && price < POSITIVE_INFINITY)) {
        return overload;
      }
      ordinary = OrdinaryPrices.among(Arrays.stream(graph.price).filter(price -> price > highest));
      limits = fixDearLinks();
      lengths.restartAt(Tuning.FIRST_TOLL * ordinary.typical());
    }
    return Optional.empty();
  }

  @Override
  public Dual trivialDual(Flows flows) {
    return new Dual(0, new double[graph.linkCount]);
  }
}
