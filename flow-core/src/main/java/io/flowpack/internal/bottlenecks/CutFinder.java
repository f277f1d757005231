package io.flowpack.internal.bottlenecks;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Booleans;
import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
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

  public CutFinder(Problem problem) {
    this.problem = problem;
    links = problem.network().links();
    graph = ArcGraph.ofLinks(problem.network());
  }

  /** Returns the cut with the most demand for its capacity, of those around the first link. */
  public Optional<Side> tightest(int[] ranked) {
    List<Side> cuts = new ArrayList<>();
    Dijkstra dijkstra = new Dijkstra(graph);
    double[] length = graph.perLink(e -> graph.capacity[e] > 0 ? 0 : POSITIVE_INFINITY);
    int lastSize = 0;
    for (int closed = 1; closed <= ranked.length; closed++) {
      length[ranked[closed - 1]] = POSITIVE_INFINITY;
      if (closed <= TRY_EACH_UP_TO || closed == ranked.length || Integer.bitCount(closed) <= 2) {
        Link first = links.get(ranked[0]);
        dijkstra.search(first.source(), new int[0], graph.bySlot(length));
        boolean[] inside = new boolean[graph.nodeCount];
        for (int node = 0; node < inside.length; node++) {
          inside[node] = dijkstra.distance[node] == 0;
        }
        // The side only shrinks, so one of the same size is the same.
        int size = Booleans.countTrue(inside);
        if (!inside[first.target()] && size != lastSize) {
          cuts.add(around(inside));
          lastSize = size;
        }
      }
    }
    return cuts.stream()
        .filter(cut -> cut.demand() > 0)
        .max(Comparator.comparingDouble(cut -> cut.demand() / cut.capacity()));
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
