package io.flowpack.internal.pairs;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.internal.graph.ArcGraph;
import io.flowpack.model.Network;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SuurballeTest {
  @Test
  void itFindsTheShortestOfAllPairsThatShareNoLink() {
    forSeeds(
        seed -> {
          Network network = Tiny.connected(seed).network();
          double[] length = Tiny.lengths(network, 0, seed);
          int[] targets = IntStream.range(1, network.nodes().size()).toArray();
          Suurballe search = new Suurballe(new ArcGraph(network));

          search.search(0, targets, length, false);

          for (int target : targets) {
            List<List<Integer>> paths = Tiny.paths(network, 0, target);
            double shortest =
                paths.stream()
                    .mapToDouble(
                        first ->
                            Tiny.length(first, length)
                                + Tiny.shortest(
                                    paths.stream()
                                        .filter(second -> Collections.disjoint(first, second))
                                        .toList(),
                                    length))
                    .min()
                    .orElseThrow();
            assertThat(search.length(target)).isEqualTo(shortest);
          }
        });
  }
}
