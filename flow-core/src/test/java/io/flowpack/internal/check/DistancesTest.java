package io.flowpack.internal.check;

import static io.flowpack.internal.Tiny.forSeeds;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.model.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class DistancesTest {
  @Test
  void itFindsTheShortestOfAllPaths() {
    forSeeds(seed -> assertAgrees(Tiny.awkward(seed), seed));
  }

  @Test
  void itKeepsToLimits() {
    forSeeds(seed -> assertAgrees(Tiny.withLimits(Tiny.connected(seed), seed), seed));
  }

  @Test
  void itFindsTheShortestOfAllPairs() {
    forSeeds(seed -> assertAgrees(Tiny.withBackups(Tiny.connected(seed), seed), seed));
  }

  private static void assertAgrees(Problem problem, int seed) {
    double[] length = Tiny.lengths(problem.network(), 0, seed);
    Distances<Double> distances =
        new Distances<>(
            problem, Arithmetic.ROUNDED_DOWN, e -> length[e] < POSITIVE_INFINITY, e -> length[e]);
    List<Integer> demands = Distances.bySource(problem).get(0);

    assertThat(distances.of(demands))
        .extracting(found -> found.orElse(POSITIVE_INFINITY))
        .isEqualTo(demands.stream().map(k -> Tiny.distance(problem, k, length)).toList());
  }
}
