package io.flowpack.internal.ecmp;

import static io.flowpack.internal.graph.Areas.BACKBONE;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Areas;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds every router's next hops to one destination as OSPF (RFC 2328 and 3509) and IS-IS (RFC
 * 1195) do, with a search in each area. One thread uses each instance.
 *
 * <p>A router prefers a route within the destination's own area, then one through the backbone to a
 * border router that has such a route. A router off the backbone takes the rest: in OSPF to the
 * border router with the least total, and in IS-IS to the nearest one. If that leads any of its
 * traffic to a router with no route, it counts as having none.
 */
final class AreaSearch {
  /** By node, the longest of the ways that its traffic takes. It falls along every next hop. */
  final double[] length;

  final BitSet nextHops = new BitSet();

  /** By arc, the weight above which it plays no part in any of the searches. */
  final double[] reach;

  private final ArcGraph graph;
  private final Areas areas;
  private final double[] weight;
  private final int routers;
  private final NodeHeap heap;

  /** By router: the metric of its route, and its distance in the present search. */
  private final double[] metric;

  private final double[] distance;

  /** The routers that have a route of a more preferred kind than the one in hand. */
  private final BitSet settled = new BitSet();

  private @Nullable ClassForwarding rules;

  /** Reads the weights anew at each search. */
  AreaSearch(ArcGraph graph, double[] weight) {
    this.graph = graph;
    this.weight = weight;
    areas = graph.areas.orElseThrow();
    routers = areas.home.length;
    heap = new NodeHeap(graph.nodeCount);
    length = new double[graph.nodeCount];
    reach = new double[2 * graph.linkCount];
    metric = new double[routers];
    distance = new double[routers];
  }

  void search(int destination, @Nullable ClassForwarding ofClass) {
    rules = ofClass;
    Arrays.fill(length, POSITIVE_INFINITY);
    Arrays.fill(metric, POSITIVE_INFINITY);
    Arrays.fill(reach, Double.NEGATIVE_INFINITY);
    nextHops.clear();
    settled.clear();
    BitSet targets = arrive(destination);
    for (int area : targets.stream().map(node -> areas.home[node]).distinct().toArray()) {
      if (area != BACKBONE || !areas.hasLevels) {
        searchIn(
            area,
            node -> targets.get(node) && areas.home[node] == area ? 0 : POSITIVE_INFINITY,
            node -> true);
      }
    }
    settle();
    searchIn(BACKBONE, node -> metric[node], node -> true);
    settle();
    BitSet onBackbone = areas.hasLevels ? attached() : withBackboneLink();
    for (int area = BACKBONE + 1; area < areas.count; area++) {
      searchIn(area, node -> offeredOffBackbone(node, onBackbone), node -> !onBackbone.get(node));
    }
    settle();
    IntStream.range(routers, graph.nodeCount)
        .filter(end -> end != destination)
        .forEach(this::enterAtNearestMembers);
  }

  /** Returns the routers at which the destination is reached. */
  private BitSet arrive(int destination) {
    BitSet targets = new BitSet();
    length[destination] = 0;
    if (destination < routers) {
      targets.set(destination);
    } else {
      for (int arc : graph.arcsInto(destination)) {
        reach[arc] = POSITIVE_INFINITY;
        if (isOpen(arc)) {
          nextHops.set(arc);
          targets.set(graph.tail(arc));
          length[graph.tail(arc)] = weight[ArcGraph.link(arc)];
        }
      }
    }
    targets.stream().forEach(node -> metric[node] = 0);
    settled.or(targets);
    return targets;
  }

  private boolean isOpen(int arc) {
    return weight[ArcGraph.link(arc)] < POSITIVE_INFINITY
        && (rules == null || rules.isOpen(ArcGraph.link(arc)));
  }

  /**
   * OSPF's border routers pass on their metrics. Those of IS-IS offer a default route, whether or
   * not they have a route themselves.
   */
  private double offeredOffBackbone(int node, BitSet onBackbone) {
    if (areas.hasLevels) {
      return onBackbone.get(node) && graph.transit[node] ? 0 : POSITIVE_INFINITY;
    }
    return settled.get(node) && (onBackbone.get(node) || areas.home[node] == BACKBONE)
        ? metric[node]
        : POSITIVE_INFINITY;
  }

  private boolean isUpInBackbone(int arc) {
    return areas.has(BACKBONE, ArcGraph.link(arc))
        && weight[ArcGraph.link(arc)] < POSITIVE_INFINITY;
  }

  private BitSet withBackboneLink() {
    BitSet found = new BitSet();
    for (int arc : graph.slotArc) {
      if (isUpInBackbone(arc)) {
        found.set(graph.tail(arc));
      }
    }
    return found;
  }

  /** Returns the routers from which level 2 leads out of their own area. */
  private BitSet attached() {
    BitSet found = new BitSet();
    IntList open = new IntList();
    for (int arc : graph.slotArc) {
      if (isUpInBackbone(arc) && areas.home[graph.tail(arc)] != areas.home[graph.head[arc]]) {
        open.add(graph.tail(arc));
      }
    }
    while (open.size() > 0) {
      int node = open.removeLast();
      if (!found.get(node)) {
        found.set(node);
        Arrays.stream(graph.arcsInto(node))
            .filter(this::isUpInBackbone)
            .map(graph::tail)
            .forEach(open::add);
      }
    }
    return found;
  }

  /**
   * Searches one area back from the routers that offer a metric, and gives the routes to those that
   * listen and have no better.
   */
  private void searchIn(int area, IntToDoubleFunction offered, IntPredicate listens) {
    Arrays.setAll(distance, offered);
    for (int node = 0; node < routers; node++) {
      if (distance[node] < POSITIVE_INFINITY) {
        heap.offer(node, distance[node]);
      }
    }
    while (!heap.isEmpty()) {
      int node = heap.poll();
      for (int arc : graph.arcsInto(node)) {
        double through = through(area, arc);
        if (through < POSITIVE_INFINITY && through < distance[graph.tail(arc)]) {
          distance[graph.tail(arc)] = through;
          heap.offer(graph.tail(arc), through);
        }
      }
    }
    for (int node = 0; node < routers; node++) {
      if (distance[node] < POSITIVE_INFINITY) {
        takeRoute(area, node, !settled.get(node) && listens.test(node));
      }
    }
  }

  /**
   * Returns the metric of the way by an arc. Only a destination is entered without allowing
   * transit.
   */
  private double through(int area, int arc) {
    int link = ArcGraph.link(arc);
    int next = graph.head[arc];
    return areas.has(area, link) && isOpen(arc) && (graph.transit[next] || distance[next] == 0)
        ? distance[next] + areas.weightIn(area, link, weight[link])
        : POSITIVE_INFINITY;
  }

  private void takeRoute(int area, int node, boolean listens) {
    boolean takes = listens && NextHops.isShortest(distance[node], metric[node]);
    boolean replaces = takes && !NextHops.isShortest(metric[node], distance[node]);
    for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
      int arc = graph.slotArc[slot];
      double through = through(area, arc);
      if (through < POSITIVE_INFINITY) {
        reach[arc] =
            Math.max(
                reach[arc], distance[node] * (1 + 2 * NextHops.TIE) - distance[graph.head[arc]]);
      }
      if (takes && NextHops.isShortest(through, distance[node])) {
        nextHops.set(arc);
      } else if (replaces) {
        nextHops.clear(arc);
      }
    }
    metric[node] = replaces ? distance[node] : metric[node];
  }

  /** Ends one kind of route. A next hop has one of an earlier kind, or a lower metric, or none. */
  private void settle() {
    for (int node = settled.nextClearBit(0);
        node < routers;
        node = settled.nextClearBit(node + 1)) {
      if (metric[node] < POSITIVE_INFINITY) {
        heap.offer(node, metric[node]);
      }
    }
    while (!heap.isEmpty()) {
      int node = heap.poll();
      settled.set(node);
      length[node] =
          arcsFrom(node)
              .filter(nextHops::get)
              .mapToDouble(this::lengthBy)
              .max()
              .orElse(POSITIVE_INFINITY);
      if (length[node] == POSITIVE_INFINITY) {
        arcsFrom(node).forEach(nextHops::clear);
      }
    }
  }

  private void enterAtNearestMembers(int endpoint) {
    arcsFrom(endpoint).forEach(arc -> reach[arc] = POSITIVE_INFINITY);
    length[endpoint] =
        arcsFrom(endpoint)
            .filter(this::isOpen)
            .mapToDouble(this::lengthBy)
            .min()
            .orElse(POSITIVE_INFINITY);
    arcsFrom(endpoint)
        .filter(arc -> isOpen(arc) && NextHops.isShortest(lengthBy(arc), length[endpoint]))
        .forEach(nextHops::set);
  }

  private IntStream arcsFrom(int node) {
    return Arrays.stream(graph.slotArc, graph.firstSlot[node], graph.firstSlot[node + 1]);
  }

  private double lengthBy(int arc) {
    return weight[ArcGraph.link(arc)] + length[graph.head[arc]];
  }
}
