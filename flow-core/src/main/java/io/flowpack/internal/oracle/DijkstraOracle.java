package io.flowpack.internal.oracle;

import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Dijkstra;
import io.flowpack.internal.graph.IntList;
import io.flowpack.internal.graph.Origin;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Allows every path, so that one search serves all the demands of an origin. */
final class DijkstraOracle implements PathOracle {
  private final Dijkstra dijkstra;

  private final ArcGraph graph;

  DijkstraOracle(ArcGraph graph) {
    this.graph = graph;
    dijkstra = new Dijkstra(graph);
  }

  @Override
  public void search(Origin origin, FrozenLengths lengths, double[] distances) {
    dijkstra.search(origin.node, origin.targets, lengths.bySlot);
    for (int i = 0; i < distances.length; i++) {
      distances[i] = dijkstra.distance[origin.targets[i]];
    }
  }

  @Override
  public void search(
      Origin origin,
      IntList some,
      FrozenLengths lengths,
      Dijkstra.@Nullable Tree intact,
      double[] distances) {
    if (intact == null) {
      int[] targets = new int[some.size()];
      Arrays.setAll(targets, s -> origin.targets[some.get(s)]);
      dijkstra.search(origin.node, targets, lengths.bySlot);
    } else {
      dijkstra.repair(origin.node, intact, lengths.byLink, lengths.bySlot);
    }
    for (int s = 0; s < some.size(); s++) {
      distances[some.get(s)] = dijkstra.distance[origin.targets[some.get(s)]];
    }
  }

  @Override
  public int[] tree() {
    return dijkstra.treeArc;
  }

  @Override
  public int[] arcs(Origin origin, int i) {
    return graph.arcsAlong(origin.node, dijkstra.linksTo(origin.targets[i]));
  }
}
