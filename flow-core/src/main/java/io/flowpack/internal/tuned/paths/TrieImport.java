package io.flowpack.internal.tuned.paths;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Carries tries over to a changed network and other demands, in one visit to each step. Paths that
 * no longer exist are dropped. It knows nothing of limits on paths, or of a bypass.
 */
public final class TrieImport {
  private static final int GONE = -1;

  private final TrieRouting earlier;
  private final Instance instance;
  private final int[] node;

  /** For each earlier arc, today's. */
  private final int[] arc;

  /**
   * For each of today's nodes, the place of a demand to it in the earlier origin that is in hand.
   */
  private final int[] placeByTarget;

  private final PathList paths = new PathList();

  /** Takes today's index of each earlier node and link, or −1. */
  public TrieImport(TrieRouting earlier, Instance instance, int[] node, ImmutableIntArray link) {
    this.earlier = earlier;
    this.instance = instance;
    this.node = node;
    arc =
        IntStream.range(0, 2 * link.length())
            .map(old -> movedArc(old, link.get(ArcGraph.link(old))))
            .toArray();
    placeByTarget = new int[instance.graph.nodeCount];
    Arrays.fill(placeByTarget, GONE);
  }

  private int movedArc(int old, int link) {
    ArcGraph before = earlier.instance.graph;
    int tail = node[before.tail(old)];
    int moved = tail < 0 ? Dijkstra.NO_ARC : instance.graph.usableArc(tail, link);
    return moved != Dijkstra.NO_ARC && instance.graph.head[moved] == node[before.head[old]]
        ? moved
        : GONE;
  }

  /** Returns the paths that are left, with the flows that they had. */
  public TrieRouting routing() {
    Map<Integer, Integer> earlierOriginAt = new HashMap<>();
    for (int o = 0; o < earlier.byOrigin.length; o++) {
      earlierOriginAt.put(node[earlier.instance.origins[o].node], o);
    }
    OriginFlow[] byOrigin = new OriginFlow[instance.origins.length];
    for (int o = 0; o < byOrigin.length; o++) {
      Origin origin = instance.origins[o];
      Integer old = earlierOriginAt.get(origin.node);
      byOrigin[o] =
          old == null
              ? OriginFlow.empty(instance.graph, origin)
              : moved(earlier.byOrigin[old], earlier.instance.origins[old], origin);
    }
    return new TrieRouting(instance, byOrigin, earlier.scale);
  }

  private OriginFlow moved(OriginFlow old, Origin before, Origin origin) {
    OriginFlow empty = OriginFlow.empty(instance.graph, origin);
    int[] stepArc = Arrays.copyOf(empty.stepArc, old.stepArc.length);
    int[] stepParent = new int[stepArc.length];
    int[] step = new int[stepArc.length];
    step[OriginFlow.BYPASS] = GONE;
    int steps = OriginFlow.FIRST_REAL_STEP;
    for (int s = OriginFlow.FIRST_REAL_STEP; s < step.length; s++) {
      int parent = step[old.stepParent[s]];
      int last = arc[old.stepArc[s]];
      if (parent == GONE
          || last == GONE
          || (parent != OriginFlow.ROOT && !instance.graph.transit[instance.graph.tail(last)])) {
        step[s] = GONE;
      } else {
        stepArc[steps] = last;
        stepParent[steps] = parent;
        step[s] = steps++;
      }
    }
    collectPaths(old, before, origin, step);
    return new OriginFlow(
        Arrays.copyOf(stepArc, steps),
        Arrays.copyOf(stepParent, steps),
        paths.firstPath,
        Arrays.copyOf(paths.end, paths.size),
        Arrays.copyOf(paths.flow, paths.size));
  }

  /**
   * Demands are matched by their targets, and repeated ones by their places if those have stayed.
   */
  private void collectPaths(OriginFlow old, Origin before, Origin origin, int[] step) {
    markTargets(before, true);
    paths.start(origin.size());
    for (int i = 0; i < origin.size(); i++) {
      int target = origin.targets[i];
      int place =
          i < before.size() && node[before.targets[i]] == target ? i : placeByTarget[target];
      if (place != GONE) {
        for (int path = old.firstPath[place]; path < old.firstPath[place + 1]; path++) {
          if (step[old.pathEnd[path]] != GONE && old.pathFlow[path] > 0) {
            paths.add(step[old.pathEnd[path]], old.pathFlow[path]);
          }
        }
      }
      paths.endDemand();
    }
    markTargets(before, false);
  }

  private void markTargets(Origin before, boolean withPlaces) {
    for (int i = 0; i < before.size(); i++) {
      if (node[before.targets[i]] >= 0) {
        placeByTarget[node[before.targets[i]]] = withPlaces ? i : GONE;
      }
    }
  }
}
