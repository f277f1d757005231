package io.flowpack.internal.fair;

import com.google.common.primitives.ImmutableIntArray;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Contraction;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Finds the cuts that some amounts overfill, around the pieces that tight links separate. */
final class FullCuts {
  private final Instance instance;
  private final ArcGraph graph;
  private final double[][] amounts;
  private final Map<BitSet, Double> use = new LinkedHashMap<>();

  private final Set<ImmutableIntArray> searched = new HashSet<>();

  /** For each link, the first that joins the same two nodes, either way. */
  private final int[] firstParallel;

  FullCuts(Instance instance, double[][] amounts) {
    this.instance = instance;
    this.amounts = amounts;
    graph = instance.graph;
    Map<Long, Integer> firstOfPair = new HashMap<>();
    firstParallel = new int[graph.linkCount];
    Arrays.setAll(firstParallel, e -> firstOfPair.computeIfAbsent(pair(e), pair -> e));
  }

  /** Forgets what was found, as the amounts may have changed. */
  void clear() {
    use.clear();
    searched.clear();
  }

  Stream<BitSet> fullestFirst() {
    return use.entrySet().stream()
        .sorted(Map.Entry.<BitSet, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey);
  }

  void search(IntPredicate tight) {
    boolean[] isTight = new boolean[graph.linkCount];
    for (int e = 0; e < graph.linkCount; e++) {
      isTight[firstParallel[e]] |= tight.test(e);
    }
    int[] piece =
        Contraction.pieces(
            graph, e -> instance.isOpen(e) && !(graph.isLimited(e) && isTight[firstParallel[e]]));
    if (!searched.add(ImmutableIntArray.copyOf(piece))) {
      return;
    }
    // For each piece, what leaves it and then what enters it.
    double[] demand = new double[2 * piece.length];
    for (int o = 0; o < instance.origins.length; o++) {
      Origin origin = instance.origins[o];
      for (int i = 0; i < origin.size(); i++) {
        if (piece[origin.node] != piece[origin.targets[i]]) {
          demand[2 * piece[origin.node]] += amounts[o][i];
          demand[2 * piece[origin.targets[i]] + 1] += amounts[o][i];
        }
      }
    }
    BitSet[] cuts = new BitSet[demand.length];
    double[] capacity = new double[demand.length];
    for (int arc : graph.slotArc) {
      int link = ArcGraph.link(arc);
      if (piece[graph.tail(arc)] != piece[graph.head[arc]] && instance.isOpen(link)) {
        for (int side : new int[] {2 * piece[graph.tail(arc)], 2 * piece[graph.head[arc]] + 1}) {
          cuts[side] = cuts[side] == null ? new BitSet() : cuts[side];
          cuts[side].set(link);
          capacity[side] += graph.capacity[link];
        }
      }
    }
    for (int side = 0; side < cuts.length; side++) {
      if (cuts[side] != null) {
        double across = demand[side] + (cuts[side].equals(cuts[side ^ 1]) ? demand[side ^ 1] : 0);
        if (across / capacity[side] > MetricInequality.BROKEN) {
          use.put(cuts[side], across / capacity[side]);
        }
      }
    }
  }

  private long pair(int link) {
    return (long) Math.min(graph.head[2 * link], graph.tail(2 * link)) * graph.nodeCount
        + Math.max(graph.head[2 * link], graph.tail(2 * link));
  }
}
