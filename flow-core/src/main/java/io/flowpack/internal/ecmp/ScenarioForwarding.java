package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.scenarios.ScenarioSet;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The ECMP loads of any scenario. It recomputes only what a failure touches. One thread uses each
 * instance.
 */
public final class ScenarioForwarding {
  private final ScenarioSet scenarios;
  private final Router router;
  private final Origin[] destinations;
  private final Routes[] routes;
  private int period = -1;
  private boolean underFailure;

  /** After {@link #loads}: the total of the demands that have no path. */
  public double lost;

  public ScenarioForwarding(ScenarioSet scenarios, double[] weight) {
    this.scenarios = scenarios;
    ArcGraph graph = scenarios.instance.graph;
    router = new Router(graph, weight);
    destinations = Origin.groupByTarget(scenarios.instance.problem.demands(), graph.nodeCount);
    routes =
        Arrays.stream(destinations)
            .map(destination -> new Routes(graph, destination.node))
            .toArray(Routes[]::new);
    Arrays.stream(routes).forEach(router::measure);
  }

  public double[] loads(int inPeriod, BitSet failed) {
    boolean failure = !failed.isEmpty() && !scenarios.sendsTheSameUnderFailure();
    if (inPeriod != period || failure != underFailure) {
      period = inPeriod;
      underFailure = failure;
      forwardAll();
    }
    router.reweigh(failed.stream().toArray(), POSITIVE_INFINITY, routes);
    double[] load = router.graph.perLink(e -> failed.get(e) ? 0 : Math.max(0, router.load[e]));
    lost = 0;
    for (Routes to : routes) {
      for (int node = 0; node < to.sent.length; node++) {
        lost += to.distance[node] == POSITIVE_INFINITY ? to.sent[node] : 0;
      }
    }
    router.revertTo(0);
    return load;
  }

  private void forwardAll() {
    Arrays.fill(router.load, 0);
    for (int d = 0; d < routes.length; d++) {
      Arrays.fill(routes[d].sent, 0);
      for (int i = 0; i < destinations[d].size(); i++) {
        routes[d].sent[destinations[d].targets[i]] +=
            scenarios.amount(period, underFailure, destinations[d].demands[i]);
      }
      router.clear(routes[d]);
      router.forward(routes[d]);
    }
  }
}
