package io.flowpack.internal.fair;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Contraction;
import io.flowpack.internal.graph.Origin;
import io.flowpack.internal.instance.Instance;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the cuts that some amounts overfill, around the pieces that tight links separate. */
final class FullCuts {
  private final Instance instance;
  private final ArcGraph graph;
  private final double[][] amounts;
  private final Map<BitSet, Double> use = new LinkedHashMap<>();

  FullCuts(Instance instance, double[][] amounts) {
    this.instance = instance;
    this.amounts = amounts;
    graph = instance.graph;
  }

  Stream<BitSet> fullestFirst() {
    return use.entrySet().stream()
        .sorted(Map.Entry.<BitSet, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey);
  }

  void search(IntPredicate tight) {
    Set<Long> tightPairs =
        IntStream.range(0, graph.linkCount)
            .filter(tight)
            .mapToObj(this::pair)
            .collect(Collectors.toSet());
    int[] piece =
        Contraction.pieces(
            graph,
            e -> instance.isOpen(e) && !(graph.isLimited(e) && tightPairs.contains(pair(e))));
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
    Map<Integer, BitSet> cuts = new TreeMap<>();
    for (int arc : graph.slotArc) {
      if (piece[graph.tail(arc)] != piece[graph.head[arc]] && instance.isOpen(ArcGraph.link(arc))) {
        cuts.computeIfAbsent(2 * piece[graph.tail(arc)], side -> new BitSet())
            .set(ArcGraph.link(arc));
        cuts.computeIfAbsent(2 * piece[graph.head[arc]] + 1, side -> new BitSet())
            .set(ArcGraph.link(arc));
      }
    }
    cuts.forEach(
        (side, links) -> {
          double across = demand[side] + (links.equals(cuts.get(side ^ 1)) ? demand[side ^ 1] : 0);
          double full = across / links.stream().mapToDouble(e -> graph.capacity[e]).sum();
          if (full > MetricInequality.BROKEN) {
            use.put(links, full);
          }
        });
  }

  private long pair(int link) {
    return (long) Math.min(graph.head[2 * link], graph.tail(2 * link)) * graph.nodeCount
        + Math.max(graph.head[2 * link], graph.tail(2 * link));
  }
}
