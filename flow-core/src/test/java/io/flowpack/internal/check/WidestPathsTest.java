package io.flowpack.internal.check;

import static io.flowpack.internal.Tiny.forSeeds;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.Tiny;
import io.flowpack.model.FlowKind;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import org.junit.jupiter.api.Test;

class WidestPathsTest {
  @Test
  void itConfirmsThePeakThatOneWholeDemandForcesAndNoHigherOne() {
    forSeeds(
        seed -> {
          Problem problem =
              Tiny.connected(seed).asking(Objective.CONGESTION, FlowKind.UNSPLITTABLE);
          double forced = Tiny.peakOfOneWholeDemand(problem);

          assertThat(WidestPaths.forces(problem, forced * (1 - 1e-9))).isTrue();
          assertThat(WidestPaths.forces(problem, forced * (1 + 1e-9))).isFalse();
        });
  }
}
