package io.flowpack.internal.check;

import static io.flowpack.internal.Tiny.CLOSE;
import static io.flowpack.internal.Tiny.forSeeds;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.model.Demand;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import io.flowpack.model.Problem;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplayTest {
  @Test
  void itSplitsEquallyAtEachHop() {
    forSeeds(
        seed -> {
          Problem problem = seed % 2 == 0 ? Tiny.awkward(seed) : Tiny.connected(seed);
          double[] weight = Tiny.lengths(problem.network(), 1, seed);
          Network network =
              problem
                  .network()
                  .withTraits(
                      Arrays.stream(weight)
                          .mapToObj(each -> LinkTraits.NONE.withWeight(Math.min(each, 3)))
                          .toList());
          int failed = seed % weight.length;
          weight[failed] = POSITIVE_INFINITY;
          Replay replay = new Replay(network, link -> link != failed);

          List<Demand> lost = replay.forward(problem.demands());

          assertThat(replay.load)
              .containsExactly(Tiny.ecmp(network, weight, problem.demands()), CLOSE);
          assertThat(lost)
              .containsExactlyInAnyOrderElementsOf(
                  problem.demands().stream()
                      .filter(
                          demand ->
                              Tiny.shortest(
                                      Tiny.paths(network, demand.source(), demand.target()), weight)
                                  == POSITIVE_INFINITY)
                      .toList());
        });
  }
}
