package io.flowpack.internal.tuned.goals;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.run.Run;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinearLengths;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.loop.Appraisal;
import io.flowpack.internal.tuned.loop.Descent;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Arrays;
import java.util.Optional;

/**
 * Least cost within capacity. Tolls aim a little below capacity, so that a routing fits before it
 * has fully converged.
 */
final class MinCostGoal implements Goal {

  private final ArcGraph graph;
  private final double epsilon;
  private final LinearLengths lengths;
  private boolean warm;

  private final HardLimits limits;

  MinCostGoal(ArcGraph graph, double epsilon) {
    this.graph = graph;
    this.epsilon = epsilon;
    double[] cost = new double[graph.linkCount + 1];
    Arrays.setAll(
        cost,
        e -> e < graph.linkCount && graph.capacity[e] > 0 ? graph.cost[e] : POSITIVE_INFINITY);
    limits = new HardLimits(graph);

    lengths =
        new LinearLengths(
            graph,
            cost,
            graph.perLink(e -> POSITIVE_INFINITY),
            Tuning.FIRST_TOLL_PER_COST * Goals.typical(graph.cost));
  }

  @Override
  public void anchorAt(Primal routing) {
    limits.anchorAt(routing);
  }

  @Override
  public LinkLengths lengths() {
    return lengths;
  }

  /** Costs alone: if those paths fit, they are the answer. */
  @Override
  public double[] startingLengths() {
    return lengths.cost;
  }

  @Override
  public Optional<Primal> primal(Flows flows) {
    return limits.enforcedOn(flows, graph::totalCost);
  }

  @Override
  public Dual dual(Flows flows) {
    double[] toll = lengths.tolls();
    return new Dual(flows.travel() - graph.volume(toll), toll);
  }

  @Override
  public Appraisal appraise() {
    double volume = 0;
    double slackness = 0;
    for (int e = 0; e < graph.linkCount; e++) {
      if (graph.isLimited(e)) {
        double toll = lengths.tollWith(e, 0);
        volume += toll * graph.capacity[e];
        slackness += toll * Math.abs(lengths.level * graph.capacity[e] - lengths.load[e]);
      }
    }
    double cost = graph.totalCost(lengths.load);

    lengths.nextLevel = limits.level(epsilon * cost, volume);
    return new Appraisal(
        limits.areMetBy(lengths.load) ? cost : Double.NaN,
        slackness,
        cost > 0 ? cost : volume,
        lengths.paid() - volume,
        -1);
  }

  @Override
  public Optional<Dual> disproveFit(Descent descent, Run run, Runnable afterRound) {
    // A bound that runs away from any actual cost is the sign of demands that do not fit.
    descent.runUntil(
        () ->
            descent.isCertified()
                || descent.rounds() >= Tuning.ROUNDS_BEFORE_FEASIBILITY
                || descent.best().bound() > 2 * graph.totalCost(descent.flows.load),
        afterRound);
    return descent.isCertified() ? Optional.empty() : limits.settle(descent, run);
  }

  @Override
  public void startsWarm() {
    warm = true;
  }

  /** Without tolls the bound is the cost of the cheapest paths, which a cold start has found. */
  @Override
  public Dual trivialDual(Flows flows) {
    return new Dual(warm ? Double.NaN : flows.travel(), new double[graph.linkCount]);
  }
}
