package io.flowpack.internal.ecmp;

import static io.flowpack.internal.Tiny.CLOSE;
import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class EcmpTraceTest {
  @Test
  void eachDemandCrossesALinkWithItsOwnShare() {
    forSeeds(
        seed -> {
          Problem problem = Tiny.connected(seed);
          double[] weight = Tiny.lengths(problem.network(), 1, seed);
          int link = seed % weight.length;

          double[] across =
              new EcmpTrace(new ArcGraph(problem.network()), weight, Period.of(problem))
                  .across(link);

          assertThat(across)
              .containsExactly(
                  problem.demands().stream()
                      .mapToDouble(
                          demand -> Tiny.ecmp(problem.network(), weight, List.of(demand))[link])
                      .toArray(),
                  CLOSE);
        });
  }
}
