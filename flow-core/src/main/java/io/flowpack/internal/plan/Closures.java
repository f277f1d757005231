package io.flowpack.internal.plan;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses which new circuits to try leaving out of a plan. It estimates the loss for each as the
 * cost of buying its capacity on the cheapest detour, by one shortest-path search.
 */
final class Closures {
  /** Each circuit fewer leaves fewer ways round a failure, which costs about this share of it. */
  private static final double SPARE_SHARE = 0.03;

  private final Circuits circuits;
  private final ArcGraph graph;
  private final Dijkstra dijkstra;
  private final BitSet spared = new BitSet();

  Closures(Circuits circuits, ArcGraph graph) {
    this.circuits = circuits;
    this.graph = graph;
    dijkstra = new Dijkstra(graph);
  }

  /**
   * Returns circuits whose closing may cost this much more in all, less their setup costs. Detours
   * need protection too, so only a share of what seems to pay is tried at once.
   */
  BitSet choose(double[] added, BitSet closed, double room, double share) {
    BitSet without = (BitSet) closed.clone();
    double[] loss =
        circuits.each(
            c ->
                isNew(c) && !closed.get(c) && !spared.get(c)
                    ? loss(c, added, closed)
                    : POSITIVE_INFINITY);
    List<Integer> order =
        IntStream.range(0, loss.length)
            .filter(c -> loss[c] <= room)
            .boxed()
            .sorted(Comparator.comparingDouble(c -> loss[c]))
            .toList();
    double savings = Arrays.stream(loss).filter(each -> each < 0).sum();
    double allowed = share * (room - savings);
    for (int c : order) {
      double now = loss(c, added, without);
      if (allowed >= 0 && now <= Math.max(0, Math.min(allowed, room))) {
        without.set(c);
        allowed -= Math.abs(now);
      }
    }
    without.andNot(closed);
    return without;
  }

  /** Takes a circuit that is not to be chosen again. */
  void spare(int circuit) {
    spared.set(circuit);
  }

  private boolean isNew(int circuit) {
    return circuits.isForSale(circuit)
        && Arrays.stream(circuits.links[circuit]).allMatch(e -> graph.capacity[e] == 0);
  }

  private double loss(int circuit, double[] added, BitSet closed) {
    if (added[circuit] == 0) {
      return 0;
    }
    if (graph.resources.filter(use -> circuits.links[circuit][0] >= use.linkCount()).isPresent()) {
      // A resource has no detour between its two ends to go by.
      return POSITIVE_INFINITY;
    }
    int arc = 2 * circuits.links[circuit][0];
    double[] price =
        graph.perLink(
            e ->
                circuits.ofLink[e] == circuit || closed.get(circuits.ofLink[e])
                    ? POSITIVE_INFINITY
                    : circuits.price[circuits.ofLink[e]]);
    dijkstra.search(graph.tail(arc), new int[] {graph.head[arc]}, graph.bySlot(price));
    double dearer =
        Math.max(0, dijkstra.distance[graph.head[arc]] - circuits.price[circuit])
            + SPARE_SHARE * circuits.price[circuit];
    return added[circuit] * dearer - circuits.setup[circuit];
  }
}
