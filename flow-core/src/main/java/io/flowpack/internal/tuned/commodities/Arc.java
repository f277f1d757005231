package io.flowpack.internal.tuned.commodities;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * An arc of one commodity's graph. It stands for a stretch of a route: links, and the resources
 * that they use.
 *
 * @param limit the least of the capacities along it that are limited
 * @param used what it uses, if it is not the two parts in a row
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or printed.
record Arc(
    int tail,
    int head,
    double cost,
    double limit,
    int[] used,
    @Nullable Arc first,
    @Nullable Arc second) {
  private static final int[] NONE = {};

  static Arc of(int tail, int head, int[] used, ArcGraph graph) {
    double cost = 0;
    double limit = POSITIVE_INFINITY;
    for (int e : used) {
      cost += graph.cost[e];
      limit = graph.isLimited(e) ? Math.min(limit, graph.capacity[e]) : limit;
    }
    return new Arc(tail, head, cost, limit, used, null, null);
  }

  /** Returns one that uses nothing. */
  static Arc free(int tail, int head, double cost) {
    return new Arc(tail, head, cost, POSITIVE_INFINITY, NONE, null, null);
  }

  Arc then(Arc next) {
    return new Arc(
        tail, next.head, cost + next.cost, Math.min(limit, next.limit), NONE, this, next);
  }

  /** Adds its links and resources, in order. */
  void addRouteTo(IntList route) {
    addUsed(route, false);
  }

  /** Returns those of limited capacity, the tightest first. */
  int[] limited(ArcGraph graph) {
    if (limit == POSITIVE_INFINITY) {
      return NONE;
    }
    IntList all = new IntList();
    addUsed(all, true);
    int[] limited = Arrays.stream(all.toArray()).filter(graph::isLimited).toArray();
    return limited.length == 1
        ? limited
        : Arrays.stream(limited)
            .boxed()
            .sorted(Comparator.comparingDouble(e -> graph.capacity[e]))
            .mapToInt(e -> e)
            .toArray();
  }

  /** Without recursion, as a chain may have thousands of parts. */
  private void addUsed(IntList found, boolean skipsUnlimited) {
    Deque<Arc> later = new ArrayDeque<>(2);
    for (Arc part = this; part != null; ) {
      if (part.first == null || (skipsUnlimited && part.limit == POSITIVE_INFINITY)) {
        for (int e : part.used) {
          found.add(e);
        }
        part = later.poll();
      } else {
        later.push(requireNonNull(part.second));
        part = part.first;
      }
    }
  }
}
