package io.flowpack.internal.igp;

import io.flowpack.internal.ecmp.Routes;
import io.flowpack.internal.ecmp.ScenarioTraffic;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import java.util.SplittableRandom;

/**
 * Draws one source and destination among the traffic on a link, in proportion to their amounts, by
 * walking back along the loaded arcs.
 */
final class TrafficSample {
  final ScenarioTraffic scenario;
  final Routes routes;

  /** The arcs by which it came, starting with the link's own. */
  final IntList arcs = new IntList();

  /** The link must carry something. */
  TrafficSample(ScenarioTraffic scenario, int link, SplittableRandom random) {
    this.scenario = scenario;
    routes = pick(scenario, link, random.nextDouble() * scenario.router.load[link]);
    ArcGraph graph = scenario.router.graph;
    int arc = routes.arcLoad[2 * link + 1] > 0 ? 2 * link + 1 : 2 * link;
    while (arc != Dijkstra.NO_ARC) {
      arcs.add(arc);
      arc = arrival(graph.arcsInto(graph.tail(arc)), routes.sent[graph.tail(arc)], random);
    }
  }

  private static Routes pick(ScenarioTraffic scenario, int link, double point) {
    double passed = 0;
    for (Routes routes : scenario.all) {
      passed += routes.load(link);
      if (passed > point) {
        return routes;
      }
    }
    return scenario.all[0];
  }

  private int arrival(int[] entering, double sent, SplittableRandom random) {
    double total = sent;
    for (int arc : entering) {
      total += routes.arcLoad[arc];
    }
    double point = random.nextDouble() * total;
    for (int arc : entering) {
      point -= routes.arcLoad[arc];
      if (point < 0) {
        return arc;
      }
    }
    return Dijkstra.NO_ARC;
  }

  int source() {
    return scenario.router.graph.tail(arcs.get(arcs.size() - 1));
  }

  double amount() {
    return routes.sent[source()];
  }
}
