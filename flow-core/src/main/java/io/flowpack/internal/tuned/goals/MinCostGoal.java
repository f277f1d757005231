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
import org.jspecify.annotations.Nullable;

/** Least cost within capacity. It aims a little below capacity, so that it lands inside. */
final class MinCostGoal implements Goal {

  private final ArcGraph graph;
  private final double epsilon;
  private final LinearLengths lengths;
  private boolean warm;

  /** A routing within capacity that overloaded flows can be blended with, once one is needed. */
  private @Nullable Primal anchor;

  MinCostGoal(ArcGraph graph, double epsilon) {
    this.graph = graph;
    this.epsilon = epsilon;
    double[] cost = new double[graph.linkCount + 1];
    Arrays.setAll(
        cost,
        e -> e < graph.linkCount && graph.capacity[e] > 0 ? graph.cost[e] : POSITIVE_INFINITY);
    double typicalCost = Arrays.stream(graph.cost).filter(c -> c > 0).average().orElse(1);
    lengths =
        new LinearLengths(
            graph,
            cost,
            graph.perLink(e -> POSITIVE_INFINITY),
            Tuning.FIRST_TOLL_PER_COST * typicalCost);
  }

  void anchorAt(Primal withinCapacity) {
    anchor = withinCapacity;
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
    Primal current = Primal.of(graph.totalCost(flows.load), flows);
    if (graph.peakUtilization(flows.load) <= Primal.FITS) {
      return Optional.of(current);
    }
    return anchor == null ? Optional.empty() : Optional.of(blend(current, anchor));
  }

  /** Mixes in just enough of the anchor to bring every link within capacity. */
  private Primal blend(Primal current, Primal anchor) {
    double[] load = current.load.get();
    double[] safeLoad = anchor.load.get();
    double needed = 0;
    for (int e = 0; e < graph.linkCount; e++) {
      double over = load[e] - Primal.FITS * graph.capacity[e];
      if (over > 0) {
        needed = Math.max(needed, over / (load[e] - safeLoad[e]));
      }
    }
    // Rounded up, as 1 − share loses the digits that matter when an overload is huge.
    double share = Math.min(1, needed + 1e-15);
    double[] blended = graph.perLink(e -> (1 - share) * load[e] + share * safeLoad[e]);
    return new Primal(
        graph.totalCost(blended),
        () -> new BlendedRouting(current.routing.get(), anchor.routing.get(), share),
        () -> blended);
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

    // A margin costs about margin × volume, which must stay a small part of the allowed gap.
    double room = anchor == null ? 0.1 : Math.max(0, 1 - anchor.value) / 2;
    lengths.nextLevel =
        1 - Math.min(room, Tuning.MARGIN * epsilon * cost / Math.max(volume, Double.MIN_NORMAL));
    return new Appraisal(
        graph.peakUtilization(lengths.load) <= Primal.FITS ? cost : Double.NaN,
        slackness,
        cost > 0 ? cost : volume,
        lengths.paid() - volume,
        -1);
  }

  @Override
  public Optional<Dual> disproveFit(Descent descent, Run run, Runnable afterRound) {
    descent.runUntil(() -> descent.isCertified() || FitCheck.isNeeded(descent), afterRound);
    return descent.isCertified() ? Optional.empty() : FitCheck.run(descent, this, run);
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
