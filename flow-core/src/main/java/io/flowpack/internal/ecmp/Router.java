package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Areas;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.NodeHeap;
import io.flowpack.internal.graph.ResourceUse;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
  private final boolean[] slotLeadsOn;
  private final Undo undo = new Undo();

  /** None in a flat network. */
  private final @Nullable AreaSearch areas;

  /**
   * Whether routes that carry nothing are mended too when links go down, as traffic may yet be sent
   * on them.
   */
  boolean mendsIdleRoutes;

  /** How many times it has found a destination's routes in all areas. */
  public long areaSearches;

  public Router(ArcGraph graph, double[] weight) {
    this.graph = graph;
    this.weight = weight.clone();
    load = new double[graph.linkCount];
    arcsInto = IntStream.range(0, graph.nodeCount).mapToObj(graph::arcsInto).toArray(int[][]::new);
    heap = new NodeHeap(graph.nodeCount);
    hasMoved = new boolean[graph.nodeCount];
    slotLeadsOn = new boolean[graph.slotArc.length];
    areas = graph.areas.isPresent() ? new AreaSearch(graph, this.weight) : null;
  }

  /** Finds the distances from scratch. */
  public void measure(Routes routes) {
    if (areas != null) {
      searchAreas(areas, routes);
      keep();
      return;
    }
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
      if (areas != null) {
        searchAreas(areas, all[touched.get(i)]);
      } else {
        mend(all[touched.get(i)], links, rises);
      }
    }
  }

  private boolean isTouched(Routes routes, int[] links, boolean rises, double to) {
    for (int link : links) {
      double lower = rises ? weight[link] : to;
      if (areas != null
          ? isTouchedInAreas(routes, link, lower, to)
          : isTouchedIfFlat(routes, link, lower, to)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Where a link is down for good, a route with no load on it is seldom asked about its distances.
   */
  private boolean isTouchedIfFlat(Routes routes, int link, double lower, double to) {
    if (to == POSITIVE_INFINITY && !mendsIdleRoutes) {
      return routes.load(link) > 0;
    }
    return isShortest(routes, 2 * link, lower) || isShortest(routes, 2 * link + 1, lower);
  }

  /**
   * A link that carries nothing may still set a metric that is passed on, or keep a router on the
   * backbone.
   */
  private boolean isTouchedInAreas(Routes routes, int link, double lower, double to) {
    return lower <= Math.max(routes.reach[2 * link], routes.reach[2 * link + 1])
        || (to == POSITIVE_INFINITY && graph.areas.orElseThrow().has(Areas.BACKBONE, link));
  }

  /** Finds the routes anew, and has each node whose next hops have changed forward again. */
  private void searchAreas(AreaSearch search, Routes routes) {
    areaSearches++;
    search.search(routes.destination, routes.rules);
    undo.copy(search.length, routes.distance);
    undo.copy(search.reach, routes.reach);
    for (int arc : graph.slotArc) {
      if (search.nextHops.get(arc) != leadsOn(routes, arc)) {
        undo.set(routes.isNextHop, arc, 1 - routes.isNextHop[arc]);
        revisit(routes, graph.tail(arc));
      }
    }
    spreadLoads(routes);
  }

  /** Whether an arc is a next hop. */
  public boolean leadsOn(Routes routes, int arc) {
    return areas != null
        ? routes.isNextHop[arc] > 0
        : isShortest(routes, arc, weight[ArcGraph.link(arc)]);
  }

  private boolean isShortest(Routes routes, int arc, double length) {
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
        slotLeadsOn[slot] = leadsOn(routes, graph.slotArc[slot]);
        nextHops += slotLeadsOn[slot] ? 1 : 0;
      }
      for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
        int arc = graph.slotArc[slot];
        int link = ArcGraph.link(arc);
        double share = nextHops > 0 && slotLeadsOn[slot] ? traffic / nextHops : 0;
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

  /** Adds a load to an arc and all that it uses, which the routes do not carry. */
  void carry(Routes routes, int arc, double amount) {
    undo.set(load, ArcGraph.link(arc), load[ArcGraph.link(arc)] + amount);
    loadResources(routes, arc, amount);
  }

  /** Adds a load to a node's throughput, if it has one. */
  void handle(int node, double amount) {
    int throughput =
        graph.resources.isPresent() ? graph.resources.get().throughput(node) : ResourceUse.NONE;
    if (throughput != ResourceUse.NONE) {
      undo.set(load, throughput, load[throughput] + amount);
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
