package io.flowpack.internal.graph;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.base.Suppliers;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Node;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A network as primitive arrays. Link e gives the arc 2e forward and, if shared, 2e + 1 backward.
 * The arcs that leave a node lie in consecutive slots. Resources count as links here, and endpoints
 * as nodes.
 */
public final class ArcGraph {
  public final int nodeCount;
  public final int linkCount;
  public final double[] capacity;
  public final double[] cost;
  public final double[] price;
  public final boolean[] transit;

  /** The node that each arc enters. */
  public final int[] head;

  /** Node v owns the slots from firstSlot[v] up to firstSlot[v + 1]. */
  public final int[] firstSlot;

  /** A node's slots from here on lead to dead ends: nodes that no path can go on from. */
  public final int[] firstDeadEnd;

  public final int[] slotArc;
  public final int[] slotHead;

  /**
   * Which resources a path uses; nothing if the network is plain, or this graph has its links
   * alone.
   */
  public final Optional<ResourceUse> resources;

  /** Nothing if ECMP sees one flat network. */
  public final Optional<Areas> areas;

  private final Supplier<int[][]> arcsByHead;
  private final Supplier<ArcGraph> reversed = Suppliers.memoize(() -> new ArcGraph(this));

  public ArcGraph(Network network) {
    this(
        network,
        network.ends(),
        network.capacities(),
        network.isPlain() ? Optional.empty() : Optional.of(new ResourceUse(network)));
  }

  /** Returns a network's own nodes and links, without its resources. */
  public static ArcGraph ofLinks(Network network) {
    return new ArcGraph(network, network.nodes(), network.links(), Optional.empty());
  }

  private ArcGraph(
      Network network, List<Node> nodes, List<Link> links, Optional<ResourceUse> resources) {
    this.resources = resources;
    areas = network.hasAreas() ? Optional.of(new Areas(network)) : Optional.empty();
    arcsByHead = Suppliers.memoize(this::groupByHead);
    nodeCount = nodes.size();
    linkCount = links.size();
    capacity = new double[linkCount];
    cost = new double[linkCount];
    price = new double[linkCount];
    head = new int[2 * linkCount];
    transit = new boolean[nodeCount];
    for (int node = 0; node < nodeCount; node++) {
      transit[node] = nodes.get(node).transit();
    }
    int[] arcs = new int[2 * linkCount];
    int arcCount = 0;
    for (int e = 0; e < linkCount; e++) {
      Link link = links.get(e);
      capacity[e] = link.capacity();
      cost[e] = resources.isPresent() ? network.netCost(e) : link.cost();
      price[e] = link.upgradeCost();
      head[2 * e] = link.target();
      head[2 * e + 1] = link.source();
      if (link.source() != link.target()) {
        arcs[arcCount++] = 2 * e;
        if (link.shared()) {
          arcs[arcCount++] = 2 * e + 1;
        }
      }
    }
    firstSlot = new int[nodeCount + 1];
    firstDeadEnd = new int[nodeCount];
    slotArc = new int[arcCount];
    slotHead = new int[arcCount];
    sortIntoSlots(arcs, arcCount);
  }

  private ArcGraph(ArcGraph shape, double[] capacity, double[] cost, double[] price) {
    this.capacity = capacity;
    this.cost = cost;
    this.price = price;
    resources = shape.resources;
    areas = shape.areas;
    nodeCount = shape.nodeCount;
    linkCount = shape.linkCount;
    transit = shape.transit;
    head = shape.head;
    firstSlot = shape.firstSlot;
    firstDeadEnd = shape.firstDeadEnd;
    slotArc = shape.slotArc;
    slotHead = shape.slotHead;
    arcsByHead = shape.arcsByHead;
  }

  private ArcGraph(ArcGraph forward) {
    arcsByHead = Suppliers.memoize(this::groupByHead);
    resources = Optional.empty();
    areas = Optional.empty();
    nodeCount = forward.nodeCount;
    linkCount = forward.linkCount;
    capacity = forward.capacity;
    cost = forward.cost;
    price = forward.price;
    transit = forward.transit;
    head = new int[2 * linkCount];
    for (int arc = 0; arc < head.length; arc++) {
      head[arc] = forward.tail(arc);
    }
    firstSlot = new int[nodeCount + 1];
    firstDeadEnd = new int[nodeCount];
    slotArc = new int[forward.slotArc.length];
    slotHead = new int[slotArc.length];
    sortIntoSlots(forward.slotArc, slotArc.length);
  }

  /**
   * Returns the graph with every link turned round, for a search from the targets. It knows of no
   * resources or areas.
   */
  public ArcGraph reversed() {
    return reversed.get();
  }

  /** Returns the same arcs with other amounts, at no cost. */
  public ArcGraph with(double[] capacity, double[] cost, double[] price) {
    return new ArcGraph(this, capacity, cost, price);
  }

  public ArcGraph withCapacity(double[] capacity) {
    return with(capacity, cost, price);
  }

  private void sortIntoSlots(int[] arcs, int arcCount) {
    for (int i = 0; i < arcCount; i++) {
      firstSlot[tail(arcs[i]) + 1]++;
    }
    for (int node = 0; node < nodeCount; node++) {
      firstSlot[node + 1] += firstSlot[node];
    }
    int[] nextSlot = firstSlot.clone();
    fillSlots(arcs, arcCount, nextSlot, false);
    System.arraycopy(nextSlot, 0, firstDeadEnd, 0, nodeCount);
    fillSlots(arcs, arcCount, nextSlot, true);
  }

  private void fillSlots(int[] arcs, int arcCount, int[] nextSlot, boolean toDeadEnds) {
    for (int i = 0; i < arcCount; i++) {
      int end = head[arcs[i]];
      if ((!transit[end] || firstSlot[end] == firstSlot[end + 1]) == toDeadEnds) {
        int slot = nextSlot[tail(arcs[i])]++;
        slotArc[slot] = arcs[i];
        slotHead[slot] = end;
      }
    }
  }

  private int[][] groupByHead() {
    int[] count = new int[nodeCount];
    Arrays.stream(slotHead).forEach(node -> count[node]++);
    int[][] arcs = Arrays.stream(count).mapToObj(int[]::new).toArray(int[][]::new);
    Arrays.stream(slotArc).forEach(arc -> arcs[head[arc]][--count[head[arc]]] = arc);
    return arcs;
  }

  public int[] arcsInto(int node) {
    return arcsByHead.get()[node];
  }

  public static int link(int arc) {
    return arc >> 1;
  }

  public int tail(int arc) {
    return head[arc ^ 1];
  }

  /** Returns the arc by which {@code link} is crossed from {@code node}. */
  public int arcFrom(int node, int link) {
    return tail(2 * link) == node ? 2 * link : 2 * link + 1;
  }

  /** Returns the arcs by which a path from this node crosses its links. */
  public int[] arcsAlong(int source, int[] links) {
    int[] arcs = new int[links.length];
    for (int hop = 0; hop < links.length; hop++) {
      arcs[hop] = arcFrom(hop == 0 ? source : head[arcs[hop - 1]], links[hop]);
    }
    return arcs;
  }

  public static int[] links(int[] arcs) {
    return Arrays.stream(arcs).map(ArcGraph::link).toArray();
  }

  /**
   * Returns the arc by which a link is crossed from a node, or {@link Dijkstra#NO_ARC} if it cannot
   * be.
   */
  public int usableArc(int node, int link) {
    for (int slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++) {
      if (link(slotArc[slot]) == link) {
        return slotArc[slot];
      }
    }
    return Dijkstra.NO_ARC;
  }

  /** Whether the link has a capacity that is neither zero nor unlimited. */
  public boolean isLimited(int link) {
    return capacity[link] > 0 && capacity[link] < POSITIVE_INFINITY;
  }

  /** Returns link lengths in slot order, so that a search reads them in sequence. */
  public double[] bySlot(double[] linkLength) {
    double[] slotLength = new double[slotArc.length];
    for (int slot = 0; slot < slotArc.length; slot++) {
      slotLength[slot] = linkLength[link(slotArc[slot])];
    }
    return slotLength;
  }

  /** Returns an array with one amount for each link. */
  public double[] perLink(IntToDoubleFunction amount) {
    double[] amounts = new double[linkCount];
    Arrays.setAll(amounts, amount);
    return amounts;
  }

  /** Returns Σ length·capacity over the limited links. */
  public double volume(double[] length) {
    double volume = 0;
    for (int e = 0; e < linkCount; e++) {
      if (isLimited(e)) {
        volume += length[e] * capacity[e];
      }
    }
    return volume;
  }

  /** Returns the least capacity that is neither zero nor unlimited, or 1 if there is none. */
  public double leastCapacity() {
    return IntStream.range(0, linkCount)
        .filter(this::isLimited)
        .mapToDouble(e -> capacity[e])
        .min()
        .orElse(1);
  }

  /** Returns Σ cost·load. */
  public double totalCost(double[] load) {
    double total = 0;
    for (int e = 0; e < linkCount; e++) {
      total += cost[e] * load[e];
    }
    return total;
  }

  /** Returns load over capacity for the limited links, and 0 for the others. */
  public double[] utilizations(double[] load) {
    return perLink(e -> isLimited(e) ? load[e] / capacity[e] : 0);
  }

  /** Returns the highest load over capacity. */
  public double peakUtilization(double[] load) {
    double peak = 0;
    for (int e = 0; e < linkCount; e++) {
      double utilization = load[e] / capacity[e];
      if (utilization > peak) {
        peak = utilization;
      }
    }
    return peak;
  }

  /** Returns Σ price·overflow, with overflow as {@link Link#overflow} defines it. */
  public double upgradeCost(double[] load) {
    double total = 0;
    for (int e = 0; e < linkCount; e++) {
      if (load[e] > capacity[e] * (1 + Link.CAPACITY_TOLERANCE)) {
        total += price[e] * (load[e] - capacity[e]);
      }
    }
    return total;
  }
}
