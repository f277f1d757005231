package io.flowpack.internal.graph;

import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.RandomProblems;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class DijkstraTest {
  @Test
  void aRepairedTreeEqualsAFreshSearch() {
    for (int seed = 0; seed < 400; seed++) {
      Problem problem =
          seed % 2 == 0
              ? RandomProblems.irregular(seed, Objective.CONGESTION, 1)
              : RandomProblems.connected(seed, Objective.CONGESTION, 40, 1);
      ArcGraph graph = new ArcGraph(problem.network());
      SplittableRandom random = new SplittableRandom(seed);
      double[] intact = graph.perLink(e -> random.nextInt(5));
      double[] failed = graph.perLink(e -> random.nextInt(5) == 0 ? POSITIVE_INFINITY : intact[e]);
      Dijkstra repaired = new Dijkstra(graph);
      repaired.search(0, new int[0], graph.bySlot(intact));
      repaired.repair(0, repaired.tree(), failed, graph.bySlot(failed));
      Dijkstra fresh = new Dijkstra(graph);
      fresh.search(0, new int[0], graph.bySlot(failed));

      assertThat(repaired.distance).as("seed %s", seed).isEqualTo(fresh.distance);
      for (int node = 0; node < graph.nodeCount; node++) {
        if (fresh.distance[node] < POSITIVE_INFINITY) {
          assertThat(Arrays.stream(repaired.linksTo(node)).mapToDouble(e -> failed[e]).sum())
              .isEqualTo(fresh.distance[node]);
        }
      }
    }
  }
}
