package io.flowpack.internal.instance;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.model.Problem;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MirrorTest {
  @Test
  void everyDemandIsAsFarInTheMirror() {
    forSeeds(
        seed -> {
          Problem problem = Tiny.awkward(seed);
          double[] length = Tiny.lengths(problem.network(), 0, seed);

          assertThat(Mirror.of(problem).distances(length))
              .containsExactly(
                  IntStream.range(0, problem.demands().size())
                      .mapToDouble(k -> Tiny.distance(problem, k, length))
                      .toArray());
        });
  }
}
