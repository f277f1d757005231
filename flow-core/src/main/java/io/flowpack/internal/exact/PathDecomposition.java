package io.flowpack.internal.exact;

import static java.lang.Double.POSITIVE_INFINITY;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.IntList;
import io.flowpack.model.PathFlow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Splits one commodity's flow into simple paths and cycles. */
public final class PathDecomposition {
  private static final int NONE = -1;

  final List<PathFlow> paths = new ArrayList<>();
  final List<PathFlow> cycles = new ArrayList<>();

  private final UsableArcs arcs;
  private final double[] flow;

  private final Inflows inflows;
  private final IntList walk = new IntList();

  /** How many arcs of the walk lead back to each node, or NONE if the node is not on it. */
  private final int[] reachedAfter;

  PathDecomposition(UsableArcs arcs) {
    this.arcs = arcs;
    flow = arcs.flow.clone();
    inflows = new Inflows(arcs, flow);
    reachedAfter = new int[arcs.nodeCount];
    Arrays.fill(reachedAfter, NONE);
  }

  /** For any graph. Its paths then list arcs in place of links. */
  public PathDecomposition(int nodeCount, int[] tail, int[] head, double[] flow) {
    this(new UsableArcs(nodeCount, tail, head, flow));
  }

  /**
   * Takes out paths that carry up to {@code most} in all, and the cycles that they meet. Returns
   * those paths.
   */
  public List<PathFlow> takePaths(int source, int target, double most) {
    int earlier = paths.size();
    reachedAfter[target] = 0;
    while (most > 0) {
      int node = walk.size() == 0 ? target : arcs.tail[walk.get(walk.size() - 1)];
      int arc = inflows.first[node];
      if (node == source) {
        most -= drain(0, most, paths);
      } else if (arc == Inflows.NONE) {
        if (node == target) {
          break;
        }
        // Only rounding error leads into a dead end.
        flow[walk.get(walk.size() - 1)] = 0;
        retreatTo(walk.size() - 1);
      } else if (flow[arc] == 0) {
        inflows.first[node] = inflows.next[arc];
      } else {
        advance(arc);
      }
    }
    retreatTo(0);
    reachedAfter[target] = NONE;
    return List.copyOf(paths.subList(earlier, paths.size()));
  }

  /** Takes out all that is left, which runs in circles. */
  void takeCycles() {
    for (int node = 0; node < inflows.first.length; node++) {
      takePaths(NONE, node, POSITIVE_INFINITY);
    }
  }

  private void advance(int arc) {
    int earlier = reachedAfter[arcs.tail[arc]];
    walk.add(arc);
    if (earlier == NONE) {
      reachedAfter[arcs.tail[arc]] = walk.size();
    } else {
      drain(earlier, POSITIVE_INFINITY, cycles);
      reachedAfter[arcs.tail[arc]] = earlier;
    }
  }

  /**
   * Records what the walk carries from position {@code from} on, and backs up to its first empty
   * arc.
   */
  private double drain(int from, double most, List<PathFlow> record) {
    double amount = most;
    for (int i = from; i < walk.size(); i++) {
      amount = Math.min(amount, flow[walk.get(i)]);
    }
    int[] links = new int[walk.size() - from];
    int firstEmpty = walk.size();
    for (int i = walk.size() - 1; i >= from; i--) {
      links[walk.size() - 1 - i] = arcs.link[walk.get(i)];
      flow[walk.get(i)] -= amount;
      firstEmpty = flow[walk.get(i)] == 0 ? i : firstEmpty;
    }
    record.add(new PathFlow(amount, ImmutableIntArray.copyOf(links)));
    retreatTo(firstEmpty);
    return amount;
  }

  private void retreatTo(int size) {
    while (walk.size() > size) {
      reachedAfter[arcs.tail[walk.removeLast()]] = NONE;
    }
  }
}
