package io.flowpack.internal.ecmp;

import static com.google.common.base.Preconditions.checkArgument;
import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.model.Network;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Per-hop equal-cost forwarding, kept up to date as weights change. A change costs only what it
 * touches, and can be undone. One thread uses each instance.
 */
public final class Router {

  public final ArcGraph graph;

  /** Infinite for a link that is down. */
  public final double[] weight;

  /** The total over all the routes that were built. */
  public final double[] load;

  private final int[][] arcsInto;
  private final NodeHeap heap;
  private final IntList moved = new IntList();
  private final boolean[] hasMoved;
  private final Undo undo = new Undo();

  public Router(ArcGraph graph, double[] weight) {
    this.graph = graph;
    this.weight = weight.clone();
    load = new double[graph.linkCount];
    arcsInto = IntStream.range(0, graph.nodeCount).mapToObj(graph::arcsInto).toArray(int[][]::new);
    heap = new NodeHeap(graph.nodeCount);
    hasMoved = new boolean[graph.nodeCount];
  }

  /** Returns the network's weights. A 0 counts as very small, so that forwarding cannot loop. */
  public static double[] weights(Network network) {
    return weights(network, e -> network.capacities().get(e).capacity() > 0);
  }

  /** The same if just these links are up. */
  public static double[] weights(Network network, IntPredicate up) {
    double total = IntStream.range(0, network.links().size()).mapToDouble(network::weight).sum();
    double least = total > 0 ? 10 * NextHops.TIE * total : 1;
    checkArgument(
        canWeigh(network),
        "the IGP weights are too far apart to be added up exactly, with a sum of %s; for a link of"
            + " last resort, a weight above the sum of all others will do",
        total);
    int links = network.links().size();
    // Every way to an endpoint crosses one member, so any weight will do that is the same for all.
    double ofMember =
        IntStream.range(0, network.isPlain() ? 0 : links)
            .mapToDouble(e -> Math.max(network.weight(e), least))
            .min()
            .orElse(1);
    return IntStream.range(0, network.capacities().size())
        .mapToDouble(
            e ->
                !up.test(e)
                    ? POSITIVE_INFINITY
                    : e < links ? Math.max(network.weight(e), least) : ofMember)
        .toArray();
  }

  /** Whether raising the least weights to "very small" leaves them apart, and no sum overflows. */
  public static boolean canWeigh(Network network) {
    DoubleSummaryStatistics all =
        IntStream.range(0, network.links().size()).mapToDouble(network::weight).summaryStatistics();
    double verySmall = 10 * NextHops.TIE * all.getSum();
    return all.getSum() < Double.MAX_VALUE / 4
        && (all.getMin() >= verySmall
            || IntStream.range(0, network.links().size())
                .mapToDouble(network::weight)
                .noneMatch(weight -> weight > all.getMin() && weight < 10 * verySmall));
  }

  /** Finds the distances from scratch. */
  public void measure(Routes routes) {
    Arrays.fill(routes.distance, POSITIVE_INFINITY);
    routes.distance[routes.destination] = 0;
    heap.offer(routes.destination, 0);
    spreadDistances(routes);
    clearMoved();
    keep();
  }

  /**
   * Forwards what is sent, and adds it to the load. The routes must carry nothing yet, or have been
   * cleared.
   */
  public void forward(Routes routes) {
    for (int node = 0; node < graph.nodeCount; node++) {
      if (routes.sent[node] > 0) {
        revisit(routes, node);
      }
    }
    spreadLoads(routes);
    keep();
  }

  /** Forgets what the routes carry; the load is the caller's to reset. */
  public void clear(Routes routes) {
    Arrays.fill(routes.arcLoad, 0);
  }

  /** Changes what one node sends. */
  public void send(Routes routes, int node, double amount) {
    undo.set(routes.sent, node, amount);
    revisit(routes, node);
    spreadLoads(routes);
  }

  /** Gives these links new weights, all higher or all lower than before, and mends the routes. */
  public void reweigh(int[] links, double to, Routes[] all) {
    boolean rises = Arrays.stream(links).anyMatch(e -> weight[e] < to);
    IntList touched = new IntList();
    for (int r = 0; r < all.length; r++) {
      if (isTouched(all[r], links, rises, to)) {
        touched.add(r);
      }
    }
    for (int link : links) {
      undo.set(weight, link, to);
    }
    for (int i = 0; i < touched.size(); i++) {
      mend(all[touched.get(i)], links, rises);
    }
  }

  private boolean isTouched(Routes routes, int[] links, boolean rises, double to) {
    for (int link : links) {
      // Where a link is down for good, a route with no load on it is never asked about its
      // distances.
      if (to == POSITIVE_INFINITY
          ? routes.load(link) > 0
          : leadsOn(routes, 2 * link, rises ? weight[link] : to)
              || leadsOn(routes, 2 * link + 1, rises ? weight[link] : to)) {
        return true;
      }
    }
    return false;
  }

  /** Whether an arc is a next hop. */
  public boolean leadsOn(Routes routes, int arc) {
    return leadsOn(routes, arc, weight[ArcGraph.link(arc)]);
  }

  private boolean leadsOn(Routes routes, int arc, double length) {
    return NextHops.isShortest(
            routes.distance[graph.head[arc]] + length, routes.distance[graph.tail(arc)])
        && allows(routes, arc);
  }

  private boolean allows(Routes routes, int arc) {
    ClassForwarding rules = routes.rules;
    return rules == null
        ? graph.transit[graph.head[arc]] || graph.head[arc] == routes.destination
        : rules.allows(arc, routes.destination);
  }

  private void mend(Routes routes, int[] links, boolean rises) {
    for (int link : links) {
      for (int arc = 2 * link; arc <= 2 * link + 1; arc++) {
        if (rises) {
          loosenIfStranded(routes, graph.tail(arc));
        } else {
          attach(routes, graph.tail(arc));
        }
      }
    }
    for (int i = 0; rises && i < moved.size(); i++) {
      for (int arc : arcsInto[moved.get(i)]) {
        loosenIfStranded(routes, graph.tail(arc));
      }
    }
    for (int i = 0; rises && i < moved.size(); i++) {
      attach(routes, moved.get(i));
    }
    spreadDistances(routes);
    for (int link : links) {
      revisit(routes, graph.head[2 * link]);
      revisit(routes, graph.tail(2 * link));
    }
    for (int i = 0; i < moved.size(); i++) {
      revisit(routes, moved.get(i));
      for (int arc : arcsInto[moved.get(i)]) {
        if (routes.arcLoad[arc] > 0 || leadsOn(routes, arc)) {
          revisit(routes, graph.tail(arc));
        }
      }
    }
    clearMoved();
    spreadLoads(routes);
  }

  private void loosenIfStranded(Routes routes, int node) {
    if (node != routes.destination && routes.distance[node] < POSITIVE_INFINITY) {
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        if (leadsOn(routes, graph.slotArc[slot])) {
          return;
        }
      }
      move(routes, node, POSITIVE_INFINITY);
    }
  }

  private void attach(Routes routes, int node) {
    for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
      int next = graph.slotHead[slot];
      double through = routes.distance[next] + weight[ArcGraph.link(graph.slotArc[slot])];
      if (through < routes.distance[node] && allows(routes, graph.slotArc[slot])) {
        move(routes, node, through);
        heap.offer(node, through);
      }
    }
  }

  private void spreadDistances(Routes routes) {
    while (!heap.isEmpty()) {
      int node = heap.poll();
      for (int arc : arcsInto[node]) {
        double through = routes.distance[node] + weight[ArcGraph.link(arc)];
        if (through < routes.distance[graph.tail(arc)] && allows(routes, arc)) {
          move(routes, graph.tail(arc), through);
          heap.offer(graph.tail(arc), through);
        }
      }
    }
  }

  private void move(Routes routes, int node, double distance) {
    undo.set(routes.distance, node, distance);
    if (!hasMoved[node]) {
      hasMoved[node] = true;
      moved.add(node);
    }
  }

  private void clearMoved() {
    while (moved.size() > 0) {
      hasMoved[moved.removeLast()] = false;
    }
  }

  /**
   * Nodes are visited from the farthest in, so that each mostly has all its traffic before it
   * forwards.
   */
  private void revisit(Routes routes, int node) {
    if (node != routes.destination && !heap.contains(node)) {
      heap.offer(node, 1 / routes.distance[node]);
    }
  }

  private void spreadLoads(Routes routes) {
    while (!heap.isEmpty()) {
      int node = heap.poll();
      double traffic = routes.sent[node];
      for (int arc : arcsInto[node]) {
        traffic += routes.arcLoad[arc];
      }
      int nextHops = 0;
      for (int slot = graph.firstSlot[node];
          traffic > 0 && slot < graph.firstSlot[node + 1];
          slot++) {
        nextHops += leadsOn(routes, graph.slotArc[slot]) ? 1 : 0;
      }
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        int arc = graph.slotArc[slot];
        int link = ArcGraph.link(arc);
        double share = nextHops > 0 && leadsOn(routes, arc, weight[link]) ? traffic / nextHops : 0;
        if (share != routes.arcLoad[arc]) {
          undo.set(load, link, load[link] + (share - routes.arcLoad[arc]));
          if (routes.rules != null) {
            loadResources(routes, arc, share - routes.arcLoad[arc]);
          }
          undo.set(routes.arcLoad, arc, share);
          revisit(routes, graph.slotHead[slot]);
        }
      }
    }
  }

  private void loadResources(Routes routes, int arc, double change) {
    routes.forEachResource(arc, resource -> undo.set(load, resource, load[resource] + change));
  }

  /** Makes the changes so far final. */
  public void keep() {
    undo.forget();
  }

  /** Returns a point that {@link #revertTo} can go back to. */
  public int mark() {
    return undo.size();
  }

  public void revertTo(int mark) {
    undo.revertTo(mark);
  }
}
