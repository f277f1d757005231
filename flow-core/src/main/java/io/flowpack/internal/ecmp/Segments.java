package io.flowpack.internal.ecmp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.DoubleList;
import io.flowpack.internal.graph.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * How ECMP spreads one unit from any node to any other, under weights that stay as they are. Each
 * answer is kept, as far as memory allows. Safe to share between threads.
 */
public final class Segments {
  /** What a segment takes beside its links, counted in links. */
  private static final int OVERHEAD = 8;

  /** The way from one stop of a demand to the next. Never changed. */
  public static final class Segment {
    public final int[] links;

    /** What one unit of traffic adds to the utilization of each of the links. */
    public final double[] utilization;

    /** The highest of those; infinite if there is no path. */
    public final double peak;

    private Segment(int[] links, double[] utilization) {
      this.links = links;
      this.utilization = utilization;
      peak = links.length == 0 ? POSITIVE_INFINITY : Doubles.max(utilization);
    }

    /** Returns what one unit of traffic adds to a link's utilization. */
    public double on(int link) {
      int at = Ints.indexOf(links, link);
      return at < 0 ? 0 : utilization[at];
    }

    public boolean exists() {
      return links.length > 0;
    }
  }

  /** All that is known of the ways to one node. */
  private static final class Destination {
    final double[] distance;
    final IntPredicate isNextHop;
    final @Nullable Segment[] from;

    Destination(double[] distance, IntPredicate isNextHop) {
      this.isNextHop = isNextHop;
      this.distance = distance;
      from = new Segment[distance.length];
    }
  }

  private final ArcGraph graph;
  private final double[] weight;
  private final double[] backwardWeight;
  private final Dijkstra backward;
  private final @Nullable AreaSearch areas;
  private final @Nullable Destination[] known;
  private final long mostEntries;
  private final UnitSpread spread;
  private long entries;

  /**
   * Takes an infinite weight for a link that is down, and how many links of segments it may keep.
   */
  public Segments(ArcGraph graph, double[] weight, long mostEntries) {
    this.graph = graph;
    this.mostEntries = mostEntries;
    this.weight = weight.clone();
    backwardWeight = graph.reversed().bySlot(weight);
    backward = new Dijkstra(graph.reversed());
    areas = graph.areas.isPresent() ? new AreaSearch(graph, this.weight) : null;
    known = new Destination[graph.nodeCount];
    spread = new UnitSpread(graph);
  }

  /** Takes two different nodes. */
  public Segment between(int from, int to) {
    // No lock is needed to read: all fields are final, and a miss only leads to the lock.
    Destination destination = known[to];
    Segment segment = destination == null ? null : destination.from[from];
    return segment != null ? segment : find(from, to);
  }

  private synchronized Segment find(int from, int to) {
    if (entries > mostEntries) {
      Arrays.fill(known, null);
      entries = 0;
    }
    Destination destination = known[to];
    if (destination == null) {
      destination = search(to);
      known[to] = destination;
      entries += graph.nodeCount;
    }
    Segment segment = follow(from, to, destination);
    destination.from[from] = segment;
    entries += OVERHEAD + segment.links.length;
    return segment;
  }

  private Destination search(int to) {
    if (areas != null) {
      areas.search(to, null);
      return new Destination(areas.length.clone(), ((BitSet) areas.nextHops.clone())::get);
    }
    backward.search(to, new int[0], backwardWeight);
    double[] distance = backward.distance.clone();
    return new Destination(
        distance,
        arc ->
            NextHops.include(
                graph,
                graph.head[arc],
                to,
                distance[graph.head[arc]] + weight[ArcGraph.link(arc)],
                distance[graph.tail(arc)]));
  }

  private Segment follow(int from, int to, Destination destination) {
    IntList links = new IntList();
    DoubleList utilization = new DoubleList();
    spread.follow(
        from,
        to,
        destination.distance,
        destination.isNextHop,
        (link, share) -> {
          links.add(link);
          utilization.add(share / graph.capacity[link]);
        });
    return new Segment(links.toArray(), utilization.toArray());
  }
}
