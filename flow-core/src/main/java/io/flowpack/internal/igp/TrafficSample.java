package io.flowpack.internal.igp;

import com.google.common.primitives.Ints;
import io.flowpack.internal.ecmp.Router;
import io.flowpack.internal.ecmp.Routes;
import io.flowpack.internal.ecmp.ScenarioTraffic;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import java.util.Arrays;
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

  /** The link or the resource must carry something. */
  TrafficSample(ScenarioTraffic scenario, int used, SplittableRandom random) {
    this.scenario = scenario;
    ArcGraph graph = scenario.router.graph;
    int link =
        graph.tail(2 * used) == graph.head[2 * used]
            ? linkAt(scenario.router, graph.tail(2 * used), random)
            : used;
    routes = pick(scenario, link, random.nextDouble() * scenario.router.load[link]);
    int arc = routes.arcLoad[2 * link + 1] > 0 ? 2 * link + 1 : 2 * link;
    while (arc != Dijkstra.NO_ARC) {
      arcs.add(arc);
      arc = arrival(graph.arcsInto(graph.tail(arc)), routes.sent[graph.tail(arc)], random);
    }
  }

  /** Draws a link at a resource's node in proportion to its load, to stand for the resource. */
  private static int linkAt(Router router, int node, SplittableRandom random) {
    ArcGraph graph = router.graph;
    int[] links =
        ArcGraph.links(
            Ints.concat(
                graph.arcsInto(node),
                Arrays.copyOfRange(
                    graph.slotArc, graph.firstSlot[node], graph.firstSlot[node + 1])));
    double point =
        random.nextDouble() * Arrays.stream(links).mapToDouble(e -> router.load[e]).sum();
    int at = 0;
    while (at < links.length - 1 && point >= router.load[links[at]]) {
      point -= router.load[links[at++]];
    }
    return links[at];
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
