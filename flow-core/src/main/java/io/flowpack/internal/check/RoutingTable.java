package io.flowpack.internal.check;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Every node's route to one destination.
 *
 * @param distance by node, the longest way that its traffic takes: 0 at the destination, and
 *     infinite with no route. It must not be changed.
 * @param nextHops the links among which a node splits its traffic
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or printed.
record RoutingTable(double[] distance, IntFunction<List<Integer>> nextHops) {
  boolean reaches(int node) {
    return Double.isFinite(distance[node]);
  }

  /** Returns the nodes that pass traffic on, each before its next hops. */
  List<Integer> farthestFirst() {
    return IntStream.range(0, distance.length)
        .filter(node -> distance[node] > 0 && reaches(node))
        .boxed()
        .sorted(Comparator.comparingDouble(node -> -distance[node]))
        .toList();
  }
}
