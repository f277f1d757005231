package io.flowpack.internal.oracle;

import com.google.common.base.Suppliers;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** One search from the source, which suits any network. */
final class DijkstraOracle implements PathOracle {
  private final Dijkstra dijkstra;
  private final ArcGraph graph;
  private final Supplier<MeetingOracle> forFewTargets;
  private final Supplier<Boolean> meetingPays;
  private boolean fewTargets;

  DijkstraOracle(ArcGraph graph, Supplier<Boolean> meetingPays) {
    this.meetingPays = meetingPays;
    this.graph = graph;
    dijkstra = new Dijkstra(graph);
    forFewTargets = Suppliers.memoize(() -> new MeetingOracle(graph));
  }

  @Override
  public void search(Origin origin, int[] some, FrozenLengths lengths, double[] distances) {
    fewTargets = MeetingOracle.pays(graph, some.length) && meetingPays.get();
    if (fewTargets) {
      forFewTargets.get().search(origin, some, lengths, distances);
      return;
    }
    int[] targets = new int[some.length];
    Arrays.setAll(targets, s -> origin.targets[some[s]]);
    dijkstra.search(origin.node, targets, lengths.bySlot());
    for (int i : some) {
      distances[i] = dijkstra.distance[origin.targets[i]];
    }
  }

  @Override
  public void traceBack(Origin origin, int i, IntPredicate known, IntList arcs) {
    if (fewTargets) {
      forFewTargets.get().traceBack(origin, i, known, arcs);
    } else {
      traceBack(graph, dijkstra.treeArc, origin.targets[i], known, arcs);
    }
  }

  static void traceBack(ArcGraph graph, int[] treeArc, int end, IntPredicate known, IntList arcs) {
    for (int node = end; !known.test(node); node = graph.tail(treeArc[node])) {
      arcs.add(treeArc[node]);
    }
  }
}
