package io.flowpack.internal.ecmp;

import static io.flowpack.internal.Tiny.CLOSE;
import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Demand;
import io.flowpack.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class SegmentsTest {
  @Test
  void aUnitSpreadsAsUnderEcmpWhetherOrNotItIsRemembered() {
    forSeeds(
        seed -> {
          Problem problem = Tiny.connected(seed);
          ArcGraph graph = new ArcGraph(problem.network());
          double[] weight = Tiny.lengths(problem.network(), 1, seed);
          Segments segments = new Segments(graph, weight, seed % 2 * 10_000L);
          for (Demand demand : problem.demands()) {
            double[] load = Tiny.ecmp(problem.network(), weight, List.of(demand.withAmount(1)));

            assertThat(graph.perLink(segments.between(demand.source(), demand.target())::on))
                .containsExactly(graph.utilizations(load), CLOSE);
          }
        });
  }
}
