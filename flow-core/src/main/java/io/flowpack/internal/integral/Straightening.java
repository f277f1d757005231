package io.flowpack.internal.integral;

import static java.lang.Double.POSITIVE_INFINITY;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.instance.Instance;
import io.flowpack.internal.run.Run;
import java.util.Arrays;

/** Moves each piece to the path of least latency on which it leaves the value as it is. */
final class Straightening {
  private static final int MOST_PASSES = 4;

  /** Pieces × links over all the searches, which is a few seconds' work. */
  private static final long MOST_WORK = 400_000_000;

  private Straightening() {}

  static void apply(Placement placement, Run run) {
    placement.restore();
    Instance instance = placement.instance;
    ArcGraph graph = placement.graph;
    double[] latency = instance.latencies();
    double[] least =
        instance.problem.protection().isPresent()
            ? instance.distances(instance.openOnly(latency), run.threads)
            : instance.leastLatencies(run.threads);
    double peak =
        instance.problem.objective().scalesCapacity() ? graph.peakUtilization(placement.load) : 1;
    double[] limit =
        graph.perLink(
            e ->
                graph.isLimited(e)
                    ? Math.max(peak * graph.capacity[e], placement.load[e])
                    : Math.max(graph.capacity[e], placement.load[e]));
    long searchesLeft = MOST_WORK / (graph.linkCount + 100);
    boolean gained = true;
    for (int pass = 0; gained && pass < MOST_PASSES; pass++) {
      gained = false;
      for (int piece = 0;
          piece < placement.size() && searchesLeft > 0 && !run.shouldStop();
          piece++) {
        int[] old = placement.path[piece];
        double amount = placement.amount[piece];
        if (sum(latency, old) > least[placement.piece(piece).demand()] * (1 + 1e-9)) {
          searchesLeft--;
          placement.move(piece, Placement.NOWHERE);
          int[] found =
              placement.shortestPath(
                  piece,
                  e ->
                      placement.load[e] + amount <= limit[e] * (1 + 1e-13)
                          ? latency[e]
                          : POSITIVE_INFINITY);
          boolean shorter = found.length > 0 && sum(latency, found) < sum(latency, old);
          placement.move(piece, shorter ? found : old);
          gained |= shorter;
        }
      }
    }
    placement.save();
  }

  private static double sum(double[] latency, int[] links) {
    return Arrays.stream(links).mapToDouble(e -> latency[e]).sum();
  }
}
