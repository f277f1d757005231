package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Demand;
import io.flowpack.model.Tunnel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * A stretch of a demand's way.
 *
 * @param arcs those that share it, if it is one hop of a fixed path; none if it follows the IGP
 */
record Leg(int from, int to, boolean isFirst, ImmutableIntArray arcs) {

  boolean followsIgp() {
    return arcs.isEmpty();
  }

  /**
   * Adds the loads that the routes to its end do not: those of a fixed hop. A stop's throughput is
   * used once, though two legs meet there.
   */
  void loadOffRoutes(Router router, Routes toItsEnd, double amount) {
    for (int i = 0; i < arcs.length(); i++) {
      router.carry(toItsEnd, arcs.get(i), amount / arcs.length());
    }
    if (!isFirst) {
      router.handle(from, -amount);
    }
  }

  static List<Leg> direct(Demand demand) {
    return List.of(new Leg(demand.source(), demand.target(), true, ImmutableIntArray.of()));
  }

  /**
   * Returns the way of a demand in a tunnel, which is the direct one if the tunnel is broken.
   *
   * @param routesTo those of the demand's class
   * @param bypassing whether the IGP leads round a broken hop of a fixed path, as it does just
   *     after the failure
   */
  static List<Leg> through(
      Tunnel tunnel,
      Demand demand,
      Router router,
      IntFunction<Routes> routesTo,
      boolean bypassing) {
    if (!tunnel.stops().stream().allMatch(stop -> router.graph.transit[stop])) {
      return direct(demand);
    }
    ImmutableIntArray nodes = tunnel.nodes(demand);
    List<Leg> legs = new ArrayList<>();
    for (int i = 1; i < nodes.length(); i++) {
      int from = nodes.get(i - 1);
      int to = nodes.get(i);
      if (from == to) {
        continue;
      }
      Leg leg =
          new Leg(
              from,
              to,
              legs.isEmpty(),
              tunnel.isFixedPath()
                  ? hop(from, to, router, routesTo.apply(to))
                  : ImmutableIntArray.of());
      boolean holds =
          !leg.followsIgp()
              || ((bypassing || !tunnel.isFixedPath())
                  && routesTo.apply(to).distance[from] < POSITIVE_INFINITY);
      if (!holds) {
        return direct(demand);
      }
      legs.add(leg);
    }
    return legs;
  }

  private static ImmutableIntArray hop(int from, int to, Router router, Routes ofClass) {
    ArcGraph graph = router.graph;
    int[] parallel =
        Arrays.stream(graph.slotArc, graph.firstSlot[from], graph.firstSlot[from + 1])
            .filter(
                arc ->
                    graph.head[arc] == to
                        && (ofClass.rules == null || ofClass.rules.isOpen(ArcGraph.link(arc))))
            .toArray();
    double least =
        Arrays.stream(parallel)
            .mapToDouble(arc -> router.weight[ArcGraph.link(arc)])
            .min()
            .orElse(POSITIVE_INFINITY);
    return ImmutableIntArray.copyOf(
        Arrays.stream(parallel)
            .filter(arc -> NextHops.isShortest(router.weight[ArcGraph.link(arc)], least)));
  }
}
