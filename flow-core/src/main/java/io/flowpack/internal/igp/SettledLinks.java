package io.flowpack.internal.igp;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.flowpack.internal.graph.ArcGraph;
import java.util.stream.IntStream;

/**
 * The links that a search has finished with. They may get no fuller, and the peak is that of the
 * others. Immutable.
 */
final class SettledLinks {
  private static final double ROUNDING = 1 + 1e-12;

  /** The network in which the settled links have no limit. */
  final ArcGraph others;

  private final int[] links;
  private final double[] ceiling;

  SettledLinks(ArcGraph graph) {
    this(graph, new int[0], new double[0]);
  }

  private SettledLinks(ArcGraph others, int[] links, double[] ceiling) {
    this.others = others;
    this.links = links;
    this.ceiling = ceiling;
  }

  SettledLinks with(int link, double[] load) {
    return new SettledLinks(
        others.withCapacity(
            others.perLink(e -> e == link ? POSITIVE_INFINITY : others.capacity[e])),
        Ints.concat(links, new int[] {link}),
        Doubles.concat(ceiling, new double[] {load[link] * ROUNDING}));
  }

  boolean isEmpty() {
    return links.length == 0;
  }

  boolean hold(double[] load) {
    for (int i = 0; i < links.length; i++) {
      if (load[links[i]] > ceiling[i]) {
        return false;
      }
    }
    return true;
  }

  IntStream exceeded(double[] load) {
    return IntStream.range(0, links.length)
        .filter(i -> load[links[i]] > ceiling[i])
        .map(i -> links[i]);
  }

  /** Is infinite if a settled link has got fuller. */
  double peak(double[] load) {
    return hold(load) ? others.peakUtilization(load) : POSITIVE_INFINITY;
  }
}
