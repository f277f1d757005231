package io.flowpack.internal.sweep;

import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Link;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;

/**
 * Shows cheaply that a failure is mild: all that a failed link carried is sent from its one end to
 * its other, over links that have room. One thread uses each instance.
 */
public final class Detours {
  /** The traffic of one link is split over at most this many detours. */
  private static final int MOST_DETOURS = 12;

  private final ArcGraph graph;
  private final List<Link> links;
  private final int[] arrival;
  private final IntList queue = new IntList();

  public Detours(Instance instance) {
    this(instance, instance.graph);
  }

  /** Takes the instance's graph with other capacities. */
  public Detours(Instance instance, ArcGraph graph) {
    this.graph = graph;
    links = instance.problem.network().links();
    arrival = new int[graph.nodeCount];
  }

  /** Returns the peak of a routing that stays under the ceiling, if it finds one. */
  OptionalDouble peak(double[] intactLoad, BitSet failed, double ceiling) {
    return detoured(intactLoad, failed, ceiling).stream()
        .mapToDouble(graph::peakUtilization)
        .filter(peak -> isWithin(peak, ceiling))
        .map(peak -> Math.min(peak, ceiling))
        .findAny();
  }

  /** Returns the loads of such a routing, for the demands that keep a path. */
  public Optional<double[]> loads(double[] intactLoad, BitSet failed, double ceiling) {
    return detoured(intactLoad, failed, ceiling)
        .filter(load -> isWithin(graph.peakUtilization(load), ceiling));
  }

  private static boolean isWithin(double peak, double ceiling) {
    return peak <= ceiling * (1 + 1e-12);
  }

  /** The detours keep under the ceiling, but a link that they leave alone may not. */
  private Optional<double[]> detoured(double[] intactLoad, BitSet failed, double ceiling) {
    double[] load = graph.perLink(e -> failed.get(e) ? 0 : intactLoad[e]);
    for (int link : failed.stream().toArray()) {
      double left = intactLoad[link];
      for (int detour = 0; left > 0; detour++) {
        double least = left / MOST_DETOURS;
        // A shared link's traffic may run either way, so its detour must too.
        IntPredicate hasRoom =
            e ->
                !failed.get(e)
                    && ceiling * graph.capacity[e] - load[e] > least
                    && (links.get(e).shared() || !links.get(link).shared());
        if (detour < MOST_DETOURS && search(link, hasRoom)) {
          left -= send(link, left, load, ceiling);
        } else if (detour == 0 && isBridge(link, failed)) {
          left = 0;
        } else {
          return Optional.empty();
        }
      }
    }
    return Optional.of(load);
  }

  private boolean search(int link, IntPredicate usable) {
    int target = graph.head[2 * link];
    start(graph.tail(2 * link));
    for (int i = 0; i < queue.size() && arrival[target] == Dijkstra.NO_ARC; i++) {
      int node = queue.get(i);
      for (int slot = graph.firstSlot[node];
          slot < graph.firstSlot[node + 1] && (i == 0 || graph.transit[node]);
          slot++) {
        if (arrival[graph.slotHead[slot]] == Dijkstra.NO_ARC
            && usable.test(ArcGraph.link(graph.slotArc[slot]))) {
          reach(graph.slotHead[slot], graph.slotArc[slot]);
        }
      }
    }
    return arrival[target] != Dijkstra.NO_ARC;
  }

  private void start(int node) {
    Arrays.fill(arrival, Dijkstra.NO_ARC);
    queue.clear();
    reach(node, 0);
  }

  private void reach(int node, int arc) {
    arrival[node] = arc;
    queue.add(node);
  }

  private double send(int link, double wanted, double[] load, double ceiling) {
    double amount = wanted;
    for (int node = graph.head[2 * link];
        node != graph.tail(2 * link);
        node = graph.tail(arrival[node])) {
      int e = ArcGraph.link(arrival[node]);
      amount = Math.min(amount, ceiling * graph.capacity[e] - load[e]);
    }
    for (int node = graph.head[2 * link];
        node != graph.tail(2 * link);
        node = graph.tail(arrival[node])) {
      load[ArcGraph.link(arrival[node])] += amount;
    }
    return amount;
  }

  /**
   * Whether only failed links between its two ends join them, in any direction. Then all that it
   * carried is cut off.
   */
  private boolean isBridge(int link, BitSet failed) {
    int source = graph.tail(2 * link);
    int target = graph.head[2 * link];
    start(source);
    for (int i = 0; i < queue.size() && arrival[target] == Dijkstra.NO_ARC; i++) {
      int node = queue.get(i);
      int[] leaving =
          Arrays.copyOfRange(graph.slotArc, graph.firstSlot[node], graph.firstSlot[node + 1]);
      for (int arc : Ints.concat(leaving, graph.arcsInto(node))) {
        int next = graph.head[arc] == node ? graph.tail(arc) : graph.head[arc];
        if (arrival[next] == Dijkstra.NO_ARC
            && !(node == source && next == target && failed.get(ArcGraph.link(arc)))) {
          reach(next, arc);
        }
      }
    }
    return arrival[target] == Dijkstra.NO_ARC;
  }
}
