package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.model.Demand;
import io.flowpack.model.PathFlow;
import io.flowpack.model.Period;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Follows the per-hop equal-cost forwarding of some demands, towards one destination at a time. */
public final class EcmpTrace {
  /** The arcs of all the routes that are kept for finding the ways of tunnels. */
  private static final int MOST_ARCS = 10_000_000;

  private final ArcGraph graph;
  private final Router router;
  private final Period period;
  private final List<Demand> demands;
  private final IntFunction<@Nullable ClassForwarding> rules;

  private final LoadingCache<Destination, Routes> known;

  /** A path from the source so far, and the flow that takes it. */
  private record Prefix(int leg, int node, ImmutableIntArray links, double flow) {}

  /** A leg of one demand. */
  private record Stretch(int demand, Leg leg) {}

  private record Destination(int node, Optional<ClassForwarding> rules) {}

  public EcmpTrace(ArcGraph graph, double[] weight, Period period) {
    this.graph = graph;
    router = new Router(graph, weight);
    this.period = period;
    demands = period.demands();
    known =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(1 + MOST_ARCS / (2L * graph.linkCount))
            .build(CacheLoader.from(this::measure));
    rules = ClassForwarding.byDemand(graph, period::traits);
  }

  private Routes measure(Destination destination) {
    Routes routes = new Routes(graph, destination.node(), destination.rules().orElse(null));
    router.measure(routes);
    return routes;
  }

  private Destination destination(int demand, int node) {
    return new Destination(node, Optional.ofNullable(rules.apply(demand)));
  }

  private List<Leg> way(int demand) {
    return period
        .traits(demand)
        .tunnel()
        .map(
            tunnel ->
                Leg.through(
                    tunnel,
                    demands.get(demand),
                    router,
                    node -> known.getUnchecked(destination(demand, node)),
                    false))
        .orElseGet(() -> Leg.direct(demands.get(demand)));
  }

  /** Hears of the legs that share their routes, which carry nothing yet. */
  private void forEachDestination(BiConsumer<Routes, Collection<Stretch>> group) {
    ListMultimap<Destination, Stretch> alike =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (int k = 0; k < demands.size(); k++) {
      for (Leg leg : way(k)) {
        alike.put(destination(k, leg.to()), new Stretch(k, leg));
      }
    }
    alike.asMap().forEach((destination, arriving) -> group.accept(measure(destination), arriving));
  }

  /** Adds the loads of all demands, and returns the total of those that have no path. */
  double addLoadsTo(double[] load) {
    double[] lost = {0};
    forEachDestination(
        (routes, arriving) -> {
          for (Stretch each : arriving) {
            Leg leg = each.leg();
            double amount = demands.get(each.demand()).amount();
            leg.loadOffRoutes(router, routes, amount);
            if (leg.followsIgp()) {
              routes.sent[leg.from()] += amount;
              lost[0] += routes.distance[leg.from()] < POSITIVE_INFINITY ? 0 : amount;
            }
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
          for (Stretch each : arriving) {
            Leg leg = each.leg();
            double crossing =
                leg.followsIgp()
                    ? share[leg.from()]
                    : leg.arcs().stream()
                        .mapToDouble(arc -> routes.uses(arc, used) ? 1 : 0)
                        .average()
                        .orElseThrow();
            boolean countedBefore =
                !leg.isFirst()
                    && graph
                        .resources
                        .filter(use -> use.throughput(leg.from()) == used)
                        .isPresent();
            flow[each.demand()] +=
                demands.get(each.demand()).amount() * (crossing - (countedBefore ? 1 : 0));
          }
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
    List<Leg> way = way(demand);
    List<PathFlow> paths = new ArrayList<>();
    Deque<Prefix> open = new ArrayDeque<>();
    open.push(
        new Prefix(
            0, demands.get(demand).source(), ImmutableIntArray.of(), demands.get(demand).amount()));
    while (!open.isEmpty() && paths.size() < most) {
      Prefix prefix = open.pop();
      if (prefix.leg == way.size()) {
        PathFlow route = new PathFlow(prefix.flow, prefix.links);
        paths.add(graph.resources.map(use -> use.path(route)).orElse(route));
        continue;
      }
      Leg leg = way.get(prefix.leg);
      int[] hops =
          leg.followsIgp()
              ? nextHops(known.getUnchecked(destination(demand, leg.to())), prefix.node)
              : leg.arcs().toArray();
      for (int arc : hops) {
        ImmutableIntArray links =
            ImmutableIntArray.builder().addAll(prefix.links).add(ArcGraph.link(arc)).build();
        open.push(
            new Prefix(
                prefix.leg + (graph.head[arc] == leg.to() ? 1 : 0),
                graph.head[arc],
                links,
                prefix.flow / hops.length));
      }
    }
    return paths;
  }
}
