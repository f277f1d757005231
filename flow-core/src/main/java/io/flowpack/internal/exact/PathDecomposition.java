package io.flowpack.internal.exact;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.PathTally;
import java.util.Arrays;

/** Splits one commodity's flow into simple paths, and drops its cycles. */
final class PathDecomposition {
  private final ResidualNetwork network;
  private final double[] flow;
  private final IntList walk = new IntList();

  /** How many edges of the walk lead up to each node, or NONE if the node is not on it. */
  private final int[] reachedAfter;

  private PathDecomposition(ResidualNetwork network, int linkCount) {
    this.network = network;
    flow = new double[network.edgeCount()];
    reachedAfter = new int[network.firstEdge.length];
    Arrays.fill(reachedAfter, ResidualNetwork.NONE);
    int[] otherWay = new int[linkCount];
    Arrays.fill(otherWay, ResidualNetwork.NONE);
    for (int edge = 0; edge < flow.length; edge += 2) {
      flow[edge] = network.room[edge + 1];
      int opposite = otherWay[network.link[edge]];
      if (opposite != ResidualNetwork.NONE) {
        // A shared link has room for both directions only once they are netted.
        double both = Math.min(flow[edge], flow[opposite]);
        flow[edge] -= both;
        flow[opposite] -= both;
      }
      otherWay[network.link[edge]] = edge;
    }
  }

  static PathTally of(ResidualNetwork network, int linkCount) {
    return new PathDecomposition(network, linkCount).paths();
  }

  private PathTally paths() {
    PathTally paths = new PathTally();
    int[] current = network.firstEdge.clone();
    reachedAfter[network.source] = 0;
    while (true) {
      int node = walk.size() == 0 ? network.source : network.head[walk.get(walk.size() - 1)];
      int edge = current[node];
      if (node == network.target) {
        ImmutableIntArray links =
            ImmutableIntArray.copyOf(Arrays.stream(walk.toArray()).map(e -> network.link[e]));
        paths.add(0, links, drain(0, POSITIVE_INFINITY));
      } else if (edge == ResidualNetwork.NONE) {
        if (node == network.source) {
          return paths;
        }
        // Only rounding error leads into a dead end.
        drain(walk.size() - 1, POSITIVE_INFINITY);
      } else if (flow[edge] == 0) {
        current[node] = network.nextEdge[edge];
      } else if (reachedAfter[network.head[edge]] != ResidualNetwork.NONE) {
        flow[edge] -= drain(reachedAfter[network.head[edge]], flow[edge]);
      } else {
        walk.add(edge);
        reachedAfter[network.head[edge]] = walk.size();
      }
    }
  }

  /** Removes as much flow as the walk's end carries from position {@code from} on, and that end. */
  private double drain(int from, double most) {
    double amount = most;
    for (int i = from; i < walk.size(); i++) {
      amount = Math.min(amount, flow[walk.get(i)]);
    }
    while (walk.size() > from) {
      int edge = walk.removeLast();
      flow[edge] -= amount;
      reachedAfter[network.head[edge]] = ResidualNetwork.NONE;
    }
    return amount;
  }
}
