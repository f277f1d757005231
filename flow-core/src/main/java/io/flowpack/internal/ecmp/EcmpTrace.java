package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.model.Demand;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Period;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Follows the per-hop equal-cost forwarding of some demands, towards one destination at a time. */
public final class EcmpTrace {
  private final ArcGraph graph;
  private final Router router;
  private final List<Demand> demands;
  private final IntFunction<@Nullable ClassForwarding> rules;

  /** A path from the source so far, and the flow that takes it. */
  private record Prefix(int node, ImmutableIntArray links, double flow) {}

  public EcmpTrace(ArcGraph graph, double[] weight, Period period) {
    this.graph = graph;
    router = new Router(graph, weight);
    demands = period.demands();
    rules = ClassForwarding.byDemand(graph, period::traits);
  }

  private Routes routesOf(int demand) {
    Routes routes = new Routes(graph, demands.get(demand).target(), rules.apply(demand));
    router.measure(routes);
    return routes;
  }

  /** Hears of the demands that share their routes, which carry nothing yet. */
  private void forEachDestination(BiConsumer<Routes, List<Integer>> group) {
    ListMultimap<List<Object>, Integer> alike =
        Multimaps.index(
            ContiguousSet.closedOpen(0, demands.size()),
            k -> List.of(demands.get(k).target(), Optional.ofNullable(rules.apply(k))));
    alike.keySet().forEach(key -> group.accept(routesOf(alike.get(key).get(0)), alike.get(key)));
  }

  /** Adds the loads of all demands, and returns the total of those that have no path. */
  double addLoadsTo(double[] load) {
    double[] lost = {0};
    forEachDestination(
        (routes, arriving) -> {
          for (int k : arriving) {
            Demand demand = demands.get(k);
            routes.sent[demand.source()] += demand.amount();
            lost[0] += routes.distance[demand.source()] < POSITIVE_INFINITY ? 0 : demand.amount();
          }
          router.forward(routes);
        });
    Arrays.setAll(load, e -> load[e] + Math.max(0, router.load[e]));
    Arrays.fill(router.load, 0);
    return lost[0];
  }

  /** Returns the flow of each demand across a link or a resource. */
  public double[] across(int used) {
    double[] flow = new double[demands.size()];
    forEachDestination(
        (routes, arriving) -> {
          double[] share = sharesAcross(routes, used);
          arriving.forEach(k -> flow[k] = demands.get(k).amount() * share[demands.get(k).source()]);
        });
    return flow;
  }

  /** A node's share is the mean of its next hops', which are nearer and so are known. */
  private double[] sharesAcross(Routes routes, int used) {
    double[] share = new double[graph.nodeCount];
    NodeHeap nearestFirst = new NodeHeap(graph.nodeCount);
    for (int end : new int[] {graph.tail(2 * used), graph.head[2 * used]}) {
      offerWithNeighbours(nearestFirst, routes, end);
    }
    while (!nearestFirst.isEmpty()) {
      int node = nearestFirst.poll();
      int[] hops = nextHops(routes, node);
      double total =
          Arrays.stream(hops)
              .mapToDouble(arc -> routes.uses(arc, used) ? 1 : share[graph.head[arc]])
              .sum();
      if (total > 0) {
        share[node] = total / hops.length;
        for (int arc : graph.arcsInto(node)) {
          if (routes.distance[graph.tail(arc)] > routes.distance[node]) {
            offer(nearestFirst, routes, graph.tail(arc));
          }
        }
      }
    }
    return share;
  }

  /** A resource at a node may be used by an arc that leads there. */
  private void offerWithNeighbours(NodeHeap heap, Routes routes, int node) {
    offer(heap, routes, node);
    Arrays.stream(graph.arcsInto(node)).forEach(arc -> offer(heap, routes, graph.tail(arc)));
  }

  private static void offer(NodeHeap heap, Routes routes, int node) {
    if (routes.distance[node] < POSITIVE_INFINITY && !heap.contains(node)) {
      heap.offer(node, routes.distance[node]);
    }
  }

  private int[] nextHops(Routes routes, int node) {
    return Arrays.stream(graph.slotArc, graph.firstSlot[node], graph.firstSlot[node + 1])
        .filter(arc -> router.leadsOn(routes, arc))
        .toArray();
  }

  /** Returns the first few paths of a demand; on a grid there are too many to list. */
  public List<PathFlow> paths(int demand, int most) {
    Routes routes = routesOf(demand);
    List<PathFlow> paths = new ArrayList<>();
    Deque<Prefix> open = new ArrayDeque<>();
    open.push(
        new Prefix(
            demands.get(demand).source(), ImmutableIntArray.of(), demands.get(demand).amount()));
    while (!open.isEmpty() && paths.size() < most) {
      Prefix prefix = open.pop();
      if (prefix.node == routes.destination) {
        PathFlow route = new PathFlow(prefix.flow, prefix.links);
        paths.add(graph.resources.map(use -> use.path(route)).orElse(route));
        continue;
      }
      int[] hops = nextHops(routes, prefix.node);
      for (int arc : hops) {
        ImmutableIntArray links =
            ImmutableIntArray.builder().addAll(prefix.links).add(ArcGraph.link(arc)).build();
        open.push(new Prefix(graph.head[arc], links, prefix.flow / hops.length));
      }
    }
    return paths;
  }
}
