package io.flowpack.internal.graph;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.model.Link;
import io.flowpack.model.Problem;
import java.util.List;
import java.util.stream.IntStream;

/** The limits on each demand's paths, as arrays. */
public final class PathLimits {
  public final double[] latency;
  final int[] mostHops;

  /**
   * With the tolerance included. Latencies are added from the source on, as the verifier adds them.
   */
  final double[] mostLatency;

  private final Problem problem;

  public PathLimits(Problem problem, ArcGraph graph) {
    this.problem = problem;
    latency = graph.perLink(problem.network()::latency);
    mostHops =
        IntStream.range(0, problem.demands().size())
            .map(k -> problem.traits(k).maxHops())
            .toArray();
    mostLatency =
        IntStream.range(0, mostHops.length)
            .mapToDouble(k -> problem.traits(k).maxLatency() * (1 + Link.CAPACITY_TOLERANCE))
            .toArray();
  }

  List<ImmutableIntArray> listed(int demand) {
    return problem.traits(demand).allowedPaths();
  }

  public boolean allows(int demand, int[] links) {
    double total = 0;
    for (int link : links) {
      total += latency[link];
    }
    return links.length <= mostHops[demand]
        && total <= mostLatency[demand]
        && (listed(demand).isEmpty() || listed(demand).contains(ImmutableIntArray.copyOf(links)));
  }
}
