package io.flowpack.internal.igp;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import io.flowpack.internal.Tiny;
import io.flowpack.model.LinkTraits;
import io.flowpack.model.Network;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class WholeWeightsTest {
  @Test
  void equivalentWeightsAreWholeAndKeepTheOrderOfAnyTwoPaths() {
    forSeeds(
        seed -> {
          Network plain = Tiny.connected(seed).network();
          double[] tenths = Tiny.lengths(plain, 0, seed);
          tenths[0] = 7;
          Network network =
              plain.withTraits(
                  Arrays.stream(tenths)
                      .mapToObj(weight -> LinkTraits.NONE.withWeight(weight / 10))
                      .toList());

          double[] whole = new WholeWeights(network).equivalent();

          assertThat(Arrays.stream(whole)).allMatch(weight -> weight >= 1 && weight % 1 == 0);
          List<List<Integer>> paths = Tiny.paths(network, 0, network.nodes().size() - 1);
          assertThat(Lists.cartesianProduct(paths, paths))
              .allMatch(
                  two ->
                      Tiny.length(two.get(0), tenths) >= Tiny.length(two.get(1), tenths)
                          || Tiny.length(two.get(0), whole) < Tiny.length(two.get(1), whole));
        });
  }
}
