package io.flowpack.internal.bottlenecks;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Looks for a cut among ranked links, by closing more and more of them. */
public final class CutFinder {
  /** Each try reads every demand, so beyond this many links the tries thin out. */
  private static final int TRY_EACH_UP_TO = 16;

  private final Problem problem;
  private final List<Link> links;
  private final ArcGraph graph;

  /** Some nodes, with the links, the capacity and the demand that leave them. */
  public record Side(
      ImmutableIntArray nodes, ImmutableIntArray links, double capacity, double demand) {}

  public CutFinder(Instance instance) {
    problem = instance.problem;
    links = problem.network().links();
    graph = instance.oracles.graph;
  }

  /** Returns the cut with the most demand for its capacity, of those around the first link. */
  public Optional<Side> tightest(int[] ranked) {
    if (ranked.length == 0) {
      return Optional.empty();
    }
    Link first = links.get(ranked[0]);
    Reach reach = new Reach(first.source(), ranked);
    Deque<Side> cuts = new ArrayDeque<>();
    int lastSize = 0;
    // Opening the links again, last first, lets one search serve all the tries.
    for (int closed = ranked.length; closed > 0 && !reach.inside[first.target()]; closed--) {
      if (reach.size > lastSize
          && (closed <= TRY_EACH_UP_TO
              || closed == ranked.length
              || Integer.bitCount(closed) <= 2)) {
        cuts.push(around(reach.inside));
        lastSize = reach.size;
      }
      reach.open(ranked[closed - 1]);
    }
    return cuts.stream()
        .filter(cut -> cut.demand() > 0)
        .max(Comparator.comparingDouble(cut -> cut.demand() / cut.capacity()));
  }

  /** The nodes that one can reach over the links that are open. */
  private final class Reach {
    final boolean[] inside = new boolean[graph.nodeCount];
    int size = 1;
    private final int source;
    private final BitSet closed = new BitSet();

    Reach(int source, int[] closedLinks) {
      this.source = source;
      Arrays.stream(closedLinks).forEach(closed::set);
      inside[source] = true;
      spreadFrom(source);
    }

    void open(int link) {
      closed.clear(link);
      spreadFrom(links.get(link).source());
      spreadFrom(links.get(link).target());
    }

    private void spreadFrom(int start) {
      IntList waiting = new IntList();
      waiting.add(start);
      while (waiting.size() > 0) {
        int node = waiting.removeLast();
        if (inside[node] && (graph.transit[node] || node == source)) {
          for (int slot = graph.firstSlot[node]; slot < graph.firstSlot[node + 1]; slot++) {
            int link = ArcGraph.link(graph.slotArc[slot]);
            if (!inside[graph.slotHead[slot]] && graph.capacity[link] > 0 && !closed.get(link)) {
              inside[graph.slotHead[slot]] = true;
              size++;
              waiting.add(graph.slotHead[slot]);
            }
          }
        }
      }
    }
  }

  private Side around(boolean[] inside) {
    int[] leaving =
        IntStream.range(0, links.size())
            .filter(
                e -> {
                  Link link = links.get(e);
                  return link.capacity() > 0
                      && crosses(inside, link.source(), link.target(), link.shared());
                })
            .toArray();
    boolean bothWays =
        links.stream()
            .filter(
                link -> link.capacity() > 0 && crosses(inside, link.source(), link.target(), true))
            .allMatch(Link::shared);
    return new Side(
        ImmutableIntArray.copyOf(IntStream.range(0, graph.nodeCount).filter(node -> inside[node])),
        ImmutableIntArray.copyOf(leaving),
        Arrays.stream(leaving).mapToDouble(e -> graph.capacity[e]).sum(),
        demandAcross(inside, bothWays));
  }

  private double demandAcross(boolean[] inside, boolean bothWays) {
    double total = 0;
    for (Demand demand : problem.demands()) {
      total += crosses(inside, demand.source(), demand.target(), bothWays) ? demand.amount() : 0;
    }
    return total;
  }

  private static boolean crosses(boolean[] inside, int source, int target, boolean eitherWay) {
    return inside[source] != inside[target] && (eitherWay || inside[source]);
  }
}
