package io.flowpack.internal.integral;

import static io.flowpack.internal.Tiny.forSeeds;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import io.flowpack.PathProgram;
import io.flowpack.internal.Tiny;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Problem;
import org.junit.jupiter.api.Test;

class PieceRouterTest {
  @Test
  void itFindsTheShortestAllowedPath() {
    forSeeds(
        seed -> {
          Problem problem =
              seed % 2 == 0 ? Tiny.awkward(seed) : Tiny.withLimits(Tiny.connected(seed), seed);
          double[] length = Tiny.lengths(problem.network(), 0, seed);
          double shortest = Tiny.distance(problem, 0, length);

          int[] found =
              new PieceRouter(new Instance(problem)).shortestPath(0, e -> length[e], shortest + 1);

          if (shortest == POSITIVE_INFINITY) {
            assertThat(found).isEmpty();
          } else {
            assertThat(PathProgram.paths(problem, 0, e -> true)).contains(Ints.asList(found));
            assertThat(Tiny.length(Ints.asList(found), length)).isEqualTo(shortest);
          }
        });
  }
}
