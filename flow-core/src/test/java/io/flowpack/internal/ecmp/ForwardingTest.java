package io.flowpack.internal.ecmp;

import static io.flowpack.internal.Tiny.CLOSE;
import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.internal.graph.Origin;
import io.flowpack.model.Demand;
import io.flowpack.model.Network;
import io.flowpack.model.Period;
import io.flowpack.model.Problem;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForwardingTest {
  @Test
  void fromEitherEndItSplitsEquallyAtEachHop() {
    forSeeds(
        seed -> {
          Problem problem = seed % 2 == 0 ? Tiny.awkward(seed) : Tiny.connected(seed);
          Network network = problem.network();
          double[] weight = Tiny.lengths(network, 1, seed);
          List<Demand> fromOne =
              IntStream.range(1, network.nodes().size())
                  .mapToObj(node -> new Demand(0, node, node))
                  .toList();
          for (List<Demand> demands :
              List.of(problem.demands(), fromOne, Origin.reversed(fromOne))) {
            assertThat(
                    new Forwarding(new ArcGraph(network), weight, Period.of("", demands), 1).load)
                .containsExactly(Tiny.ecmp(network, weight, demands), CLOSE);
          }
        });
  }
}
