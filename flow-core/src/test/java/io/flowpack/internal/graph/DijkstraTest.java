package io.flowpack.internal.graph;

import static io.flowpack.internal.Tiny.forSeeds;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import io.flowpack.internal.Tiny;
import io.flowpack.model.Demand;
import io.flowpack.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class DijkstraTest {
  @Test
  void itFindsTheShortestOfAllPaths() {
    forSeeds(
        seed -> {
          Problem problem = Tiny.awkward(seed);
          ArcGraph graph = new ArcGraph(problem.network());
          double[] length = Tiny.lengths(problem.network(), 0, seed);
          Dijkstra dijkstra = new Dijkstra(graph);
          for (Demand demand : problem.demands()) {
            List<List<Integer>> paths =
                Tiny.paths(problem.network(), demand.source(), demand.target());
            double shortest = Tiny.shortest(paths, length);

            dijkstra.search(demand.source(), new int[] {demand.target()}, graph.bySlot(length));

            assertThat(dijkstra.distance[demand.target()]).isEqualTo(shortest);
            if (shortest < POSITIVE_INFINITY) {
              List<Integer> found = Ints.asList(dijkstra.linksTo(demand.target()));
              assertThat(paths).contains(found);
              assertThat(Tiny.length(found, length)).isEqualTo(shortest);
            }
          }
        });
  }
}
