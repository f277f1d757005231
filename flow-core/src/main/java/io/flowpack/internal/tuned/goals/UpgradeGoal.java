package io.flowpack.internal.tuned.goals;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dual;
import io.flowpack.internal.tuned.constants.Tuning;
import io.flowpack.internal.tuned.lengths.LinearLengths;
import io.flowpack.internal.tuned.lengths.LinkLengths;
import io.flowpack.internal.tuned.loop.Appraisal;
import io.flowpack.internal.tuned.loop.Goal;
import io.flowpack.internal.tuned.loop.Primal;
import io.flowpack.internal.tuned.paths.Flows;
import java.util.Arrays;
import java.util.Optional;

/** Cheapest added capacity. A toll never passes the price, at which buying more is as good. */
final class UpgradeGoal implements Goal {
  private final ArcGraph graph;
  private final LinearLengths lengths;

  UpgradeGoal(ArcGraph graph) {
    this.graph = graph;
    double[] cost = new double[graph.linkCount + 1];
    Arrays.setAll(
        cost,
        e -> e == graph.linkCount ? POSITIVE_INFINITY : graph.capacity[e] > 0 ? 0 : graph.price[e]);
    double typicalPrice = Arrays.stream(graph.price).filter(price -> price > 0).average().orElse(1);
    lengths = new LinearLengths(graph, cost, graph.price, Tuning.FIRST_TOLL * typicalPrice);
  }

  @Override
  public LinkLengths lengths() {
    return lengths;
  }

  @Override
  public double[] startingLengths() {
    double[] length = Arrays.copyOf(graph.price, graph.linkCount + 1);
    length[graph.linkCount] = POSITIVE_INFINITY;
    return length;
  }

  @Override
  public Optional<Primal> primal(Flows flows) {
    return Optional.of(Primal.of(graph.upgradeCost(flows.load), flows));
  }

  @Override
  public Dual dual(Flows flows) {
    double[] toll = Arrays.copyOf(lengths.length, graph.linkCount);
    return new Dual(flows.travel() - graph.volume(toll), toll);
  }

  @Override
  public Appraisal appraise() {
    double slackness = 0;
    for (int e = 0; e < graph.linkCount; e++) {
      if (graph.isLimited(e)) {
        double over = lengths.load[e] - graph.capacity[e];
        slackness +=
            over > 0 ? (graph.price[e] - lengths.length[e]) * over : lengths.length[e] * -over;
      }
    }
    double cost = graph.upgradeCost(lengths.load);
    return new Appraisal(cost, slackness, cost + slackness, cost - slackness, -1);
  }

  @Override
  public Dual trivialDual(Flows flows) {
    return new Dual(0, new double[graph.linkCount]);
  }
}
