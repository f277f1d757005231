package io.flowpack.internal.integral;

import static io.flowpack.internal.Tiny.CLOSE;
import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.internal.instance.Instance;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import org.junit.jupiter.api.Test;

class IntegralBoundTest {
  @Test
  void aWholeDemandFillsItsWidestPath() {
    forSeeds(
        seed -> {
          Problem problem =
              Tiny.connected(seed).asking(Objective.CONGESTION, FlowKind.UNSPLITTABLE);

          assertThat(IntegralBound.of(new Instance(problem), 0))
              .isCloseTo(Tiny.peakOfOneWholeDemand(problem), CLOSE);
        });
  }
}
