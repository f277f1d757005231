package io.flowpack.internal.pairs;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Demand;
import io.flowpack.model.FailureKind;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import io.flowpack.model.Protection;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class GroupSearchTest {
  @Test
  void itFindsTheShortestOfAllPairsThatShareNoGroup() {
    forSeeds(
        seed -> {
          Problem problem =
              Tiny.withBackups(Tiny.connected(seed), seed)
                  .withBackups(Protection.full(FailureKind.GROUPS));
          Network network = problem.network();
          double[] length = Tiny.lengths(network, 0, seed);
          Demand demand = problem.demands().get(0);
          GroupSearch search =
              new GroupSearch(new ArcGraph(network), new Risks(network, FailureKind.GROUPS));
          search.startAt(demand.source(), length);

          assertThat(search.search(demand.target(), new BitSet(), 0, 0)).isTrue();

          assertThat(search.shortest).isEqualTo(Tiny.distance(problem, 0, length));
        });
  }
}
