package io.flowpack.internal.graph;

import static io.flowpack.internal.Tiny.forSeeds;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import io.flowpack.PathProgram;
import io.flowpack.internal.Tiny;
import io.flowpack.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class LimitedSearchTest {
  @Test
  void itFindsTheShortestOfThePathsWithinTheLimits() {
    forSeeds(
        seed -> {
          Problem problem = Tiny.withLimits(Tiny.connected(seed), seed);
          ArcGraph graph = new ArcGraph(problem.network());
          double[] length = Tiny.lengths(problem.network(), 0, seed);
          LimitedSearch search = new LimitedSearch(graph, new PathLimits(problem, graph));
          for (Origin origin : Origin.group(problem.demands(), graph.nodeCount)) {
            double[] distances = new double[origin.size()];

            search.search(origin, origin.all(), length, graph.bySlot(length), distances);

            for (int i = 0; i < origin.size(); i++) {
              assertThat(distances[i]).isEqualTo(Tiny.distance(problem, origin.demands[i], length));
              if (distances[i] < POSITIVE_INFINITY) {
                List<Integer> found = Ints.asList(ArcGraph.links(search.arcsTo(origin, i)));
                assertThat(PathProgram.paths(problem, origin.demands[i], e -> true))
                    .contains(found);
                assertThat(Tiny.length(found, length)).isEqualTo(distances[i]);
              }
            }
          }
        });
  }
}
