package io.flowpack.internal.tuned.goals;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.tuned.lengths.ExponentialLengths;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.loop.Appraisal;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Least peak utilization. Concurrent flow is its reciprocal. */
final class CongestionGoal implements Goal {
  private final ArcGraph graph;
  private final LinkLengths lengths;

  private final LatencyPenalty penalty;

  CongestionGoal(ArcGraph graph, IntPredicate open, LatencyPenalty penalty) {
    this.penalty = penalty;
    this.graph = graph;
    double[] cost = new double[graph.linkCount + 1];
    Arrays.setAll(
        cost, e -> e < graph.linkCount && open.test(e) ? penalty.of(e) : POSITIVE_INFINITY);
    lengths =
        new ExponentialLengths(
            graph, cost, graph.perLink(e -> open.test(e) ? 1 / graph.capacity[e] : 0), true);
  }

  @Override
  public LinkLengths lengths() {
    return lengths;
  }

  @Override
  public double[] startingLengths() {
    double[] length = new double[lengths.cost.length];
    Arrays.setAll(length, e -> lengths.cost[e] + lengths.multiplier[e]);
    return length;
  }

  @Override
  public Optional<Primal> primal(Flows flows) {
    return Optional.of(
        Primal.of(graph.peakUtilization(flows.load) + penalty.on(flows.load), flows));
  }

  @Override
  public Dual dual(Flows flows) {
    double[] toll = openLengths();
    return new Dual(flows.travel() / Math.max(penalty.applies() ? 1 : 0, graph.volume(toll)), toll);
  }

  @Override
  public Dual trivialDual(Flows flows) {
    return new Dual(0, new double[graph.linkCount]);
  }

  @Override
  public Appraisal appraise() {
    double volume = graph.volume(openLengths());
    double paid = lengths.paid();
    double peak = graph.peakUtilization(lengths.load);
    double scale = peak * volume;
    double penalties = penalty.on(lengths.load);
    double slackness = scale - (paid - penalties);
    return penalty.applies()
        ? new Appraisal(
            peak + penalties, slackness, peak + penalties, peak + penalties - slackness, -1)
        : new Appraisal(peak, slackness, scale, paid / volume, -1 / volume);
  }

  private double[] openLengths() {
    double[] toll = new double[graph.linkCount];
    for (int e = 0; e < toll.length; e++) {
      toll[e] = lengths.cost[e] < POSITIVE_INFINITY ? lengths.length[e] - lengths.cost[e] : 0;
    }
    return toll;
  }

  @Override
  public boolean prefersEvenSplit() {
    return true;
  }
}
