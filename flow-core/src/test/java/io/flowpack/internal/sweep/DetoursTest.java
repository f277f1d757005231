package io.flowpack.internal.sweep;

import static io.flowpack.internal.Tiny.CLOSE;
import static org.assertj.core.api.Assertions.assertThat;

import io.flowpack.internal.instance.Instance;
import io.flowpack.model.Demand;
import io.flowpack.model.Link;
import io.flowpack.model.Network;
import io.flowpack.model.Objective;
import io.flowpack.model.Problem;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DetoursTest {
  /** A direct link that carries 8, and two ways round it that have room for 6 and 3. */
  private static Optional<double[]> withoutTheDirectLink(double ceiling) {
    Network network =
        Network.of(
            4,
            List.of(
                Link.directed(0, 1, 10),
                Link.directed(0, 2, 10),
                Link.directed(2, 1, 10),
                Link.directed(0, 3, 10),
                Link.directed(3, 1, 10)));
    Instance instance =
        new Instance(Problem.of(network, List.of(new Demand(0, 1, 19)), Objective.CONGESTION));
    return new Detours(instance)
        .loads(new double[] {8, 4, 4, 7, 7}, BitSet.valueOf(new long[] {1}), ceiling);
  }

  @Test
  void theLoadOfAFailedLinkIsSplitOverTheWaysWithRoom() {
    assertThat(withoutTheDirectLink(1).orElseThrow())
        .containsExactly(new double[] {0, 10, 10, 9, 9}, CLOSE);
  }

  @Test
  void itFindsNothingUnderAPeakThatNoRoutingReaches() {
    assertThat(withoutTheDirectLink(0.94)).isEmpty();
  }
}
