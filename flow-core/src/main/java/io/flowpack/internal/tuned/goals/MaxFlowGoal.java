package io.flowpack.internal.tuned.goals;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.instance.MaxFlowBound;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.ExponentialLengths;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.loop.Appraisal;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import io.flowpack.internal.tuned.paths.OriginFlow;
import io.flowpack.internal.tuned.paths.TrieRouting;
import java.util.Arrays;
import java.util.Optional;

/**
 * Most total flow. Flow that is not carried takes the bypass: an extra link of length 1 and
 * unlimited capacity from each source to its target.
 */
final class MaxFlowGoal implements Goal {
  private final ArcGraph graph;
  private final LinkLengths lengths;

  /**
   * The flow on real paths and on the bypass when last settled. Their sum may be too large to keep.
   */
  private double carried;

  private double bypassed;

  private final LatencyPenalty penalty;

  MaxFlowGoal(ArcGraph graph, LatencyPenalty penalty) {
    this.penalty = penalty;
    this.graph = graph;
    double[] cost = new double[graph.linkCount + 1];
    Arrays.setAll(
        cost,
        e -> e == graph.linkCount ? 1 : graph.capacity[e] > 0 ? penalty.of(e) : POSITIVE_INFINITY);
    lengths =
        new ExponentialLengths(
            graph, cost, graph.perLink(e -> graph.isLimited(e) ? Tuning.FIRST_TOLL : 0), false);
  }

  @Override
  public LinkLengths lengths() {
    return lengths;
  }

  /** Closes all links, so that everything starts on the bypass. */
  @Override
  public double[] startingLengths() {
    double[] length = new double[graph.linkCount + 1];
    Arrays.fill(length, POSITIVE_INFINITY);
    length[graph.linkCount] = 1;
    return length;
  }

  @Override
  public double firstSharpness() {
    return Tuning.FIRST_MAX_FLOW_SHARPNESS;
  }

  /** Scales each path down by the worst overload along it. */
  @Override
  public Optional<Primal> primal(Flows flows) {
    double[] room =
        graph.perLink(
            e -> flows.load[e] > graph.capacity[e] ? graph.capacity[e] / flows.load[e] : 1);
    OriginFlow[] trimmed = new OriginFlow[flows.byOrigin.length];
    double value = 0;
    carried = 0;
    bypassed = flows.load[graph.linkCount];
    for (int o = 0; o < trimmed.length; o++) {
      OriginFlow flow = flows.byOrigin[o];
      trimmed[o] = flow.trimmed(room);
      for (int path = 0; path < flow.pathEnd.length; path++) {
        carried += flow.pathEnd[path] == OriginFlow.BYPASS ? 0 : flow.pathFlow[path];
        value += trimmed[o].pathFlow[path];
      }
    }
    return Optional.of(
        new Primal(
            penalty.applies() ? value - penalty.on(loads(trimmed)) : value,
            () -> new TrieRouting(flows.instance, trimmed, 1),
            () -> loads(trimmed)));
  }

  private double[] loads(OriginFlow[] flows) {
    double[] load = new double[graph.linkCount + 1];
    for (OriginFlow flow : flows) {
      flow.addLoadsTo(load);
    }
    return load;
  }

  @Override
  public Dual dual(Flows flows) {
    double[] toll = lengths.tolls();
    if (!penalty.applies()) {
      return MaxFlowBound.of(flows.instance, toll, flows.distances);
    }
    // Penalties cannot be stretched along with the tolls.
    double bound = graph.volume(toll);
    for (int o = 0; o < flows.amounts.length; o++) {
      for (int i = 0; i < flows.amounts[o].length; i++) {
        bound += flows.amounts[o][i] * Math.max(0, 1 - flows.distances[o][i]);
      }
    }
    return new Dual(bound, toll);
  }

  @Override
  public Appraisal appraise() {
    double unused = 0;
    double slackness = 0;
    double overload = 0;
    for (int e = 0; e < graph.linkCount; e++) {
      if (graph.isLimited(e)) {
        double ofLink = (lengths.length[e] - penalty.of(e)) * (graph.capacity[e] - lengths.load[e]);
        overload += Math.max(0, lengths.load[e] - graph.capacity[e]);
        unused += ofLink;
        slackness += Math.abs(ofLink);
      }
    }
    double flow = carried + (bypassed - lengths.load[graph.linkCount]) - penalty.on(lengths.load);
    return new Appraisal(flow - overload, slackness, flow + slackness, flow + unused, 1);
  }

  @Override
  public Dual trivialDual(Flows flows) {
    return new Dual(Double.NaN, new double[graph.linkCount]);
  }

  @Override
  public boolean isMaximized() {
    return true;
  }
}
