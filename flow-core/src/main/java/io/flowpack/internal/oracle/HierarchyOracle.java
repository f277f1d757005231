package io.flowpack.internal.oracle;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNull;

import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Climbs a {@link Hierarchy} from the source, and descends to the targets. That takes no heap, and
 * visits only their ancestors. Paths are spelled out only if they are asked for.
 */
final class HierarchyOracle implements PathOracle {
  /** With a target for every so many nodes, finding their ancestors saves nothing. */
  private static final int DENSE = 6;

  private final Hierarchy hierarchy;
  private @Nullable Shortcuts shortcuts;
  private int source = Hierarchy.NONE;

  /** The distance by climbing alone, and the last edge of that climb. */
  private final double[] climbed;

  private final int[] climbedBy;
  private final double[] distance;

  /** The same as the distance, but infinite at a node that no path may go on from. */
  private final double[] onward;

  private final int[] settledIn;
  private int search;
  private final IntList stack = new IntList();

  HierarchyOracle(Hierarchy hierarchy) {
    this.hierarchy = hierarchy;
    int nodes = hierarchy.nodeAt.length;
    climbed = new double[nodes];
    Arrays.fill(climbed, POSITIVE_INFINITY);
    climbedBy = new int[nodes];
    distance = new double[nodes];
    onward = new double[nodes];
    settledIn = new int[nodes];
  }

  @Override
  public void search(Origin origin, int[] some, FrozenLengths lengths, double[] distances) {
    shortcuts = lengths.shortcuts();
    double[] length = shortcuts.length;
    climbFrom(hierarchy.rankOf[origin.node], length);
    if (some.length > distance.length / DENSE) {
      for (int node = distance.length - 1; node >= 0; node--) {
        settle(node, length);
      }
    } else {
      search++;
      for (int i : some) {
        descendTo(hierarchy.rankOf[origin.targets[i]], length);
      }
    }
    for (int i : some) {
      distances[i] = distance[hierarchy.rankOf[origin.targets[i]]];
    }
  }

  private void climbFrom(int start, double[] length) {
    for (int node = source; node != Hierarchy.NONE; node = hierarchy.parent[node]) {
      climbed[node] = POSITIVE_INFINITY;
    }
    source = start;
    climbed[source] = 0;
    for (int node = source; node != Hierarchy.NONE; node = hierarchy.parent[node]) {
      double base = climbed[node];
      if (base < POSITIVE_INFINITY && (hierarchy.transit[node] || node == source)) {
        for (int edge = hierarchy.firstUp[node], end = hierarchy.firstUp[node + 1];
            edge < end;
            edge++) {
          int above = hierarchy.upper[edge];
          double through = base + length[edge];
          if (through < climbed[above]) {
            climbed[above] = through;
            climbedBy[above] = edge;
          }
        }
      }
    }
  }

  private void descendTo(int target, double[] length) {
    for (int node = target;
        node != Hierarchy.NONE && settledIn[node] != search;
        node = hierarchy.parent[node]) {
      settledIn[node] = search;
      stack.add(node);
    }
    while (stack.size() > 0) {
      settle(stack.removeLast(), length);
    }
  }

  /**
   * Lengths are not negative, so their bits order them, and the least is found without a branch.
   */
  private void settle(int node, double[] length) {
    int down = hierarchy.edgeCount;
    long least = Double.doubleToRawLongBits(climbed[node]);
    for (int edge = hierarchy.firstUp[node], end = hierarchy.firstUp[node + 1];
        edge < end;
        edge++) {
      long more =
          Double.doubleToRawLongBits(onward[hierarchy.upper[edge]] + length[edge + down]) - least;
      least += more & (more >> 63);
    }
    distance[node] = Double.longBitsToDouble(least);
    onward[node] = hierarchy.transit[node] || node == source ? distance[node] : POSITIVE_INFINITY;
  }

  @Override
  public void traceBack(Origin origin, int i, IntPredicate known, IntList arcs) {
    Shortcuts ways = requireNonNull(shortcuts);
    int node = hierarchy.rankOf[origin.targets[i]];
    boolean open = !known.test(origin.targets[i]);
    while (open && distance[node] < climbed[node]) {
      int edge = hierarchy.firstUp[node];
      while (onward[hierarchy.upper[edge]] + ways.length[edge + hierarchy.edgeCount]
          > distance[node]) {
        edge++;
      }
      open = unpack(ways, edge + hierarchy.edgeCount, known, arcs);
      node = hierarchy.upper[edge];
    }
    while (open) {
      open = unpack(ways, climbedBy[node], known, arcs);
      node = hierarchy.lower[climbedBy[node]];
    }
  }

  /** Adds a way's arcs from its end backward. Returns false if it came to a known node. */
  private boolean unpack(Shortcuts ways, int way, IntPredicate known, IntList arcs) {
    for (int part = way; ; part = stack.removeLast()) {
      while (ways.firstPart[part] != Hierarchy.NONE) {
        stack.add(ways.firstPart[part]);
        part = ways.secondPart[part];
      }
      arcs.add(ways.secondPart[part]);
      if (known.test(hierarchy.graph.tail(ways.secondPart[part]))) {
        stack.clear();
        return false;
      }
      if (stack.size() == 0) {
        return true;
      }
    }
  }
}
